package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tuneioc.source.table.Layout.Row;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * The names of a table's columns.
 *
 * @param rows those above the data that may hold names
 * @param numeric the columns that are mostly numbers, from 0
 */
record Header(Path file, List<Row> rows, int width, List<Integer> numeric) {
    private static final int LISTED_NAMES = 8;
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[].*");
    private static final Pattern NOT_A_WORD = Pattern.compile("[^a-z0-9]");

    /** The column with this name or number; negative if there is none. */
    int indexOf(String wanted) {
        if (wanted.matches("\\d{1,6}") && Integer.parseInt(wanted) >= 1 && Integer.parseInt(wanted) <= width) {
            return Integer.parseInt(wanted) - 1;
        }
        for (int i = rows.size() - 1; i >= 0; i--) {
            Row header = rows.get(i);
            int[] found = IntStream.range(0, width)
                    .filter(c -> header.cell(c).equalsIgnoreCase(wanted)
                            || withoutUnit(header.cell(c)).equalsIgnoreCase(wanted))
                    .toArray();
            if (found.length > 1) {
                throw BadInputException.at(
                        file,
                        header.line(),
                        "columns " + (found[0] + 1) + " and " + (found[1] + 1) + " are both called "
                                + Words.quote(wanted) + "; choose one by its number");
            }
            if (found.length == 1) {
                return found[0];
            }
        }
        return -1;
    }

    int find(String wanted) {
        int column = indexOf(wanted);
        if (column >= 0) {
            return column;
        }
        List<String> names = rows.stream()
                .flatMap(row -> row.cells().stream())
                .filter(n -> !n.isEmpty())
                .toList();
        String nearest = names.isEmpty() || wanted.matches("\\d+")
                ? ""
                : " (the nearest is " + Words.quote(Words.nearest(wanted, names)) + ")";
        throw new BadInputException(
                file + ": no column " + Words.quote(wanted) + nearest + "; choose one with --column: " + list());
    }

    String list() {
        return numeric.stream()
                        .limit(LISTED_NAMES)
                        .map(c -> (c + 1) + (name(c).isEmpty() ? "" : " " + Words.quote(name(c))))
                        .collect(Collectors.joining(", "))
                + (numeric.size() > LISTED_NAMES ? ", ..." : "");
    }

    /** From the first of the fullest rows; empty if there is none. */
    String name(int column) {
        return rows.stream()
                .max(Comparator.comparing(
                        row -> row.cells().stream().filter(n -> !n.isEmpty()).count()))
                .map(row -> row.cell(column))
                .orElse("");
    }

    /** How {@code --column} would name it, in a form that needs no quotes. */
    String handle(int column) {
        String name = withoutUnit(name(column));
        boolean plain = name.matches("[A-Za-z][\\w.:-]{0,40}")
                && IntStream.range(0, width)
                        .noneMatch(c -> c != column
                                && rows.stream().anyMatch(row -> name.equalsIgnoreCase(withoutUnit(row.cell(c)))));
        return plain ? name : Integer.toString(column + 1);
    }

    /** Whether a name of the column matches, in lower case and with nothing but its letters and digits. */
    boolean isCalled(int column, Pattern names) {
        return rows.stream()
                .filter(row -> names.matcher(NOT_A_WORD
                                .matcher(withoutUnit(row.cell(column)).toLowerCase(Locale.ROOT))
                                .replaceAll(""))
                        .matches())
                .anyMatch(row -> row.cells().stream().noneMatch(NumberStyle::isNumber));
    }

    private static String withoutUnit(String name) {
        return UNIT.matcher(name).replaceFirst("");
    }
}
