package org.tuneioc.source.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Refuses a table whose rows are BPMs. Read downwards, their phase advance would pass for a tune. */
final class Transposition {
    static final int WIDE = 16;
    static final String FAULT = "the turns seem to run along the row, with a BPM in each; transpose the table, or write"
            + " one BPM's readings one to a line. If each row is a turn, add a column 'turn' that numbers them";

    private static final int MOST_COMPARED = 128;
    private static final Pattern TURN_NAME = Pattern.compile("(?:t|n|turn|sample)\\d+");
    private static final Pattern LABEL = Pattern.compile("(?i)(?!turn|shot|sample|row|.*\\d:\\d\\d)\\p{L}.*");
    private static final Pattern MONITOR = Pattern.compile("(?i).*(?:bpm|bp[hv]|monitor|pickup).*");

    private Transposition() {}

    /** For a table in which no column is called a turn number. */
    static void refuse(Header header, Survey survey) {
        int rows = survey.rows().size();
        boolean wide = header.numeric().size() > WIDE;
        for (int column = 0; column < Math.min(header.width(), WIDE) && rows > 2; column++) {
            List<String> cells = survey.cells(column);
            boolean called = header.isCalled(column, Arrangement.SERIES);
            boolean labels = !header.numeric().contains(column)
                    && cells.stream().allMatch((wide || called ? LABEL : MONITOR).asMatchPredicate());
            long distinct = survey.distinct(column);
            if (wide && labels && 4 * distinct > rows) {
                throw BadInputException.at(header.file(), survey.firstLine(), FAULT);
            }
            if ((labels || called) && rows > WIDE && 10 * distinct > 9L * rows && survey.whole()) {
                throw BadInputException.at(
                        header.file(),
                        survey.firstLine(),
                        "each row is another BPM, element or particle, such as " + Words.quote(cells.get(0))
                                + " in column " + (column + 1) + ", not another turn; give a table of one BPM's turns");
            }
        }
        if (wide && runsAcross(header, survey)) {
            throw BadInputException.at(header.file(), survey.firstLine(), FAULT);
        }
    }

    private static boolean runsAcross(Header header, Survey survey) {
        List<Integer> columns = header.numeric();
        int last = columns.get(columns.size() - 1);
        if (header.isCalled(last, TURN_NAME) && header.isCalled(last - 1, TURN_NAME)) {
            return true;
        }
        if (LABEL.matcher(header.name(last)).matches()) {
            return false;
        }
        int rows = survey.rows().size();
        if (survey.whole() && rows <= WIDE) {
            return true;
        }
        double[][] down = columns.subList(Math.max(4, columns.size() - MOST_COMPARED), columns.size()).stream()
                .map(column -> Arrays.copyOf(survey.values(column), Math.min(rows, MOST_COMPARED)))
                .toArray(double[][]::new);
        double[][] across = IntStream.range(0, down[0].length)
                .mapToObj(row ->
                        Arrays.stream(down).mapToDouble(column -> column[row]).toArray())
                .toArray(double[][]::new);
        double downwards = disorder(down);
        double sideways = disorder(across);
        boolean numbered = Counts.stepByOne(survey.cells(columns.get(0)));
        boolean flat = survey.whole() && columns.size() > 2 * rows && !numbered;
        return sideways < downwards / 2 || (flat && !(downwards < sideways / 2));
    }

    /** The median, so that broken BPMs have no say; and never so near 0 that rounding would decide. */
    private static double disorder(double[][] series) {
        double[] each = Arrays.stream(series)
                .mapToDouble(Transposition::disorder)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return each.length == 0 ? 1 : 0.02 + each[each.length / 2];
    }

    /** 0 for a sine and 1 for white noise: what is left of x[i-1] + x[i+1] by the best multiple of x[i]. */
    private static double disorder(double[] x) {
        double mean = Arrays.stream(x).average().orElse(0);
        double middles = 0;
        double products = 0;
        double sums = 0;
        for (int i = 1; i < x.length - 1; i++) {
            double sum = x[i - 1] + x[i + 1] - 2 * mean;
            middles += (x[i] - mean) * (x[i] - mean);
            products += sum * (x[i] - mean);
            sums += sum * sum;
        }
        double factor = products / middles;
        return (sums - factor * products) / ((2 + factor * factor) * middles);
    }
}
