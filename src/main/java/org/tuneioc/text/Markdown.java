package org.tuneioc.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tuneioc.Internal;

/** Tables that read as well on a terminal as rendered. */
@Internal
public final class Markdown {
    private Markdown() {}

    /** The first row is the heading. Columns of numbers are set to the right. */
    public static String table(List<List<String>> rows, IntPredicate isNumber) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(c ->
                        rows.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
                .toArray();
        var lines = new ArrayList<>(rows);
        lines.add(
                1,
                IntStream.range(0, widths.length)
                        .mapToObj(c -> "-".repeat(widths[c] - 1) + (isNumber.test(c) ? ":" : "-"))
                        .toList());
        return lines.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(c -> String.format(
                                Locale.ROOT, "%" + (isNumber.test(c) ? widths[c] : -widths[c]) + "s", row.get(c)))
                        .collect(Collectors.joining(" | ", "| ", " |\n")))
                .collect(Collectors.joining());
    }
}
