package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * Where a table's samples are, judged by its first lines.
 *
 * @param width the number of cells in a row
 * @param column of the samples, from 0
 * @param turnColumn one that counts up by 1; negative if there is none
 */
record Layout(Separator separator, long firstLine, int width, int column, int turnColumn, NumberStyle style) {
    static final int SAMPLE_LINES = 1000;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int LISTED_NAMES = 8;

    record Row(long line, List<String> cells, boolean comment) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    static Layout of(Path file, RecordingHints hints) {
        List<Lines.Line> sample = sample(file);
        Separator separator = Separator.of(file, sample, hints);
        List<Row> all = sample.stream()
                .map(line -> new Row(line.number(), separator.split(line.text()), line.comment()))
                .toList();
        List<Row> numeric = all.stream()
                .filter(row -> !row.comment() && row.cells().stream().anyMatch(NumberStyle::isMeantAsNumber))
                .toList();
        if (numeric.isEmpty()) {
            throw new BadInputException(file + ": no numbers " + (all.size() < SAMPLE_LINES ? "in it" : "at its start")
                    + "; give a text table with one turn per row, or a .sigmf-meta file");
        }
        int width = usualWidth(numeric);
        List<Integer> columns = IntStream.range(0, width)
                .filter(c -> isNumeric(numeric, c))
                .boxed()
                .toList();
        Row first = numeric.stream()
                .filter(row -> separator != Separator.SPACES || row.cells().size() == width)
                .filter(row -> 2
                                * columns.stream()
                                        .filter(c -> NumberStyle.isMeantAsNumber(row.cell(c)))
                                        .count()
                        > columns.size())
                .findFirst()
                .orElse(numeric.get(0));
        List<Row> data = numeric.subList(numeric.indexOf(first), numeric.size());
        if (data.size() <= 4 && width > 16) {
            throw BadInputException.at(file, first.line(), "the turns seem to run along the row; transpose the table");
        }
        List<Row> headers = all.subList(0, all.indexOf(first)).stream()
                .filter(row -> row.cells().size() == width
                        || (separator != Separator.SPACES && row.cells().size() > 1))
                .toList();
        String wanted = hints.column();
        int column = wanted == null
                ? onlySignal(file, data, columns, headers)
                : find(file, wanted.strip(), width, headers, columns);
        int turnColumn = columns.stream()
                .filter(c -> c != column && countsTurns(cells(data, c)))
                .findFirst()
                .orElse(-1);
        return new Layout(
                separator, first.line(), width, column, turnColumn, NumberStyle.of(file, data, column, hints));
    }

    private static List<Lines.Line> sample(Path file) {
        var sample = new ArrayList<Lines.Line>();
        try (var lines = new Lines(file)) {
            int characters = 0;
            for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
                if (line.comment()
                        && sample.size() > LISTED_NAMES
                        && sample.get(sample.size() - 1).comment()) {
                    characters -= sample.remove(sample.size() - 1).text().length();
                }
                sample.add(line);
                characters += line.text().length();
                if (sample.size() == SAMPLE_LINES || characters > SAMPLE_CHARACTERS) {
                    break;
                }
            }
        }
        return sample;
    }

    private static int usualWidth(List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static boolean isNumeric(List<Row> rows, int column) {
        return 2
                        * cells(rows, column).stream()
                                .filter(NumberStyle::isMeantAsNumber)
                                .count()
                > rows.size();
    }

    private static List<String> cells(List<Row> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    /** Whether nearly every cell is one more than the cell above. */
    static boolean countsTurns(List<String> cells) {
        double[] values = values(cells);
        long steps = IntStream.range(1, values.length)
                .filter(i -> values[i] == values[i - 1] + 1)
                .count();
        return steps > 0 && steps >= 0.8 * (values.length - 1);
    }

    /** Turn numbers and times rise; no oscillation does. */
    private static boolean rises(List<String> cells) {
        double[] values = values(cells);
        return countsTurns(cells)
                || (values.length > 8 && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]));
    }

    private static double[] values(List<String> cells) {
        return cells.stream().mapToDouble(Layout::plainValue).toArray();
    }

    /** Of a turn number or a time; NaN if the cell is not a number. */
    static double plainValue(String cell) {
        Double value = new NumberStyle(cell.contains(","), false).parse(cell);
        return value == null ? Double.NaN : value;
    }

    private static int onlySignal(Path file, List<Row> data, List<Integer> columns, List<Row> headers) {
        List<Integer> signals = columns.size() == 1
                ? columns
                : columns.stream().filter(c -> !rises(cells(data, c))).toList();
        if (signals.size() == 1) {
            return signals.get(0);
        }
        throw BadInputException.at(
                file,
                data.get(0).line(),
                columns.isEmpty()
                        ? "no column is mostly numbers; give a text table with one turn per row"
                        : "the table has several columns of numbers; choose one with --column: "
                                + list(columns, headers));
    }

    private static int find(Path file, String wanted, int width, List<Row> headers, List<Integer> columns) {
        if (wanted.matches("\\d{1,6}") && Integer.parseInt(wanted) >= 1 && Integer.parseInt(wanted) <= width) {
            return Integer.parseInt(wanted) - 1;
        }
        for (int i = headers.size() - 1; i >= 0; i--) {
            Row header = headers.get(i);
            int[] found = IntStream.range(0, width)
                    .filter(c -> header.cell(c).equalsIgnoreCase(wanted)
                            || header.cell(c).replaceFirst(" ?[(\\[].*", "").equalsIgnoreCase(wanted))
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
        List<String> names = headers.stream()
                .flatMap(row -> row.cells().stream())
                .filter(n -> !n.isEmpty())
                .toList();
        String nearest = names.isEmpty() || wanted.matches("\\d+")
                ? ""
                : " (the nearest is " + Words.quote(Words.nearest(wanted, names)) + ")";
        throw new BadInputException(file + ": no column " + Words.quote(wanted) + nearest
                + "; choose one with --column: " + list(columns, headers));
    }

    private static String list(List<Integer> columns, List<Row> headers) {
        Row names = headers.stream()
                .max(Comparator.comparing(
                        row -> row.cells().stream().filter(n -> !n.isEmpty()).count()))
                .orElse(new Row(0, List.of(), false));
        return columns.stream()
                        .limit(LISTED_NAMES)
                        .map(c -> (c + 1) + (names.cell(c).isEmpty() ? "" : " " + Words.quote(names.cell(c))))
                        .collect(Collectors.joining(", "))
                + (columns.size() > LISTED_NAMES ? ", ..." : "");
    }
}
