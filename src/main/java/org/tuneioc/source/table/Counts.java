package org.tuneioc.source.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the columns beside the samples: turn numbers, times and labels. */
final class Counts {
    private static final Pattern WHOLE = Pattern.compile("\\d++|[1-9]\\d{0,2}(?:[.,]\\d{3})++");
    private static final Pattern THOUSANDS = Pattern.compile(".*[.,](?!000)\\d{3}");
    private static final Pattern MARK = Pattern.compile("[.,]");

    private Counts() {}

    /** Whether nearly every cell is one more than the cell above. */
    static boolean stepByOne(List<String> cells) {
        double[] values = values(cells);
        long steps = IntStream.range(1, values.length)
                .filter(i -> values[i] == values[i - 1] + 1)
                .count();
        return steps > 0 && steps >= 0.8 * (values.length - 1);
    }

    /** Turn numbers and times rise; no oscillation does. */
    static boolean rise(List<String> cells) {
        double[] values = values(cells);
        return stepByOne(cells)
                || (values.length > 8 && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]));
    }

    /** Whether they run like 999, 1,000, 1,001, and not like 1.000, 2.000 or 0.999, 1.000. */
    static boolean areGrouped(List<String> cells) {
        return cells.stream().allMatch(WHOLE.asMatchPredicate())
                && cells.stream().anyMatch(THOUSANDS.asMatchPredicate());
    }

    static double[] values(List<String> cells) {
        boolean grouped = areGrouped(cells);
        return cells.stream().mapToDouble(cell -> value(cell, grouped)).toArray();
    }

    /** NaN if the cell is not a number. */
    static double value(String cell, boolean grouped) {
        String text = grouped ? MARK.matcher(cell).replaceAll("") : cell;
        Double value = new NumberStyle(text.contains(","), false).parse(text);
        return value == null ? Double.NaN : value;
    }
}
