package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.text.BadInputException;

/** Where a table's samples are, judged by its first lines. */
record Layout(
        Separator separator,
        long firstLine,
        Header header,
        Selection selection,
        Arrangement arrangement,
        NumberStyle style) {
    static final int SAMPLE_LINES = 1000;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int KEPT_COMMENTS = 16;

    record Row(long line, List<String> cells, boolean comment) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    static Layout of(Path file, RecordingHints hints, @Nullable Sdds sdds) {
        List<Lines.Line> sample = sample(file, sdds == null ? 0 : sdds.lastLine);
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
        if (data.size() <= 4 && width > Transposition.WIDE) {
            throw BadInputException.at(file, first.line(), Transposition.FAULT);
        }
        List<Row> headers = all.subList(0, all.indexOf(first)).stream()
                .filter(row -> row.cells().size() == width
                        || (separator != Separator.SPACES && row.cells().size() > 1))
                .toList();
        var header = new Header(
                file, sdds == null ? headers : List.of(new Row(sdds.lastLine, sdds.columns, true)), width, columns);
        String wanted = hints.column();
        Selection selection = wanted == null
                ? Selection.of(onlySignal(header, data), header)
                : Selection.parse(wanted.strip(), header);
        NumberStyle style = NumberStyle.of(file, data, selection.column(), hints);
        Survey survey = Survey.of(file, separator, first.line(), selection);
        if (survey.rows().isEmpty()) {
            throw BadInputException.at(
                    file,
                    first.line(),
                    "--column " + selection.text() + " has no numbers in it; choose others: " + header.list());
        }
        boolean rowIsTurn = hints.sampleRateHz() == null || Objects.equals(hints.sampleRateHz(), hints.revolutionHz());
        return new Layout(
                separator,
                first.line(),
                header,
                selection,
                Arrangement.of(header, survey, selection, rowIsTurn),
                style);
    }

    int column() {
        return selection.column();
    }

    int width() {
        return header.width();
    }

    /** Of a long run of comments, only the first and the last few are kept: the names are among those. */
    private static List<Lines.Line> sample(Path file, long afterLine) {
        var sample = new ArrayList<Lines.Line>();
        try (var lines = new Lines(file)) {
            int characters = 0;
            int comments = 0;
            for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
                if (line.number() <= afterLine) {
                    continue;
                }
                comments = line.comment() ? comments + 1 : 0;
                if (comments > KEPT_COMMENTS) {
                    characters -= sample.remove(sample.size() - KEPT_COMMENTS / 2)
                            .text()
                            .length();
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

    private static int onlySignal(Header header, List<Row> data) {
        List<Integer> columns = header.numeric();
        List<Integer> signals = columns.size() == 1
                ? columns
                : columns.stream().filter(c -> !Counts.rise(cells(data, c))).toList();
        if (signals.size() == 1) {
            return signals.get(0);
        }
        if (columns.size() > Transposition.WIDE) {
            Transposition.refuse(header, new Survey(data, false));
        }
        throw BadInputException.at(
                header.file(),
                data.get(0).line(),
                columns.isEmpty()
                        ? "no column is mostly numbers; give a text table with one turn per row"
                        : "the table has several columns of numbers; choose one with --column: " + header.list());
    }
}
