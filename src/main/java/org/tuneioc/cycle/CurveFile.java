package org.tuneioc.cycle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/** The CSV of references and targets: lines of {@code # key = value}, a header, and rows of numbers. */
final class CurveFile {
    static final int VERSION = 1;
    static final String FIRST_LINE = "# format_version = " + VERSION + "\n";

    private final String name;
    private final Map<String, String> keys = new HashMap<>();
    private final List<String[]> rows = new ArrayList<>();
    private List<String> header = List.of();

    /** Throws {@link BadInputException}, as do the other methods. */
    CurveFile(String name, List<String> lines) {
        this.name = name;
        for (String line : lines) {
            String[] cells = line.split(line.contains(";") ? ";" : ",", -1);
            if (line.startsWith("#")) {
                String[] pair = line.substring(1).split("=", 2);
                keys.put(pair[0].strip(), pair[pair.length - 1].strip());
            } else if (!line.isBlank() && header.isEmpty()) {
                header = Stream.of(cells)
                        .map(cell -> cell.replace('"', ' ').strip().toLowerCase(Locale.ROOT))
                        .toList();
            } else if (!line.isBlank()) {
                rows.add(cells);
                if (cells.length != header.size()) {
                    throw bad(
                            "row " + rows.size() + " has " + cells.length + " cells, and the header " + header.size());
                }
            }
        }
        if (keys.containsKey("format_version") && number("format_version") != VERSION) {
            throw bad("its format_version is " + Words.quote(text("format_version")) + ", and this release reads "
                    + VERSION + "; use the release that wrote it");
        }
    }

    static String row(double... cells) {
        return DoubleStream.of(cells)
                .mapToObj(cell -> Double.isFinite(cell) ? Words.number(cell) : "nan")
                .collect(Collectors.joining(",", "", "\n"));
    }

    String text(String key) {
        String value = keys.get(key);
        if (value == null) {
            throw bad("it has no line '# " + key + " = ...'");
        }
        return value;
    }

    double number(String key) {
        return Numbers.parse(name + ": " + key, text(key));
    }

    boolean has(String column) {
        return header.contains(column);
    }

    double[] column(String column) {
        int index = header.indexOf(column);
        if (index < 0) {
            throw bad("it has no column " + column + "; its first row must name the columns");
        }
        double[] values = new double[rows.size()];
        for (int row = 0; row < values.length; row++) {
            String cell = rows.get(row)[index].strip();
            values[row] = cell.isEmpty() || cell.equalsIgnoreCase("nan")
                    ? Double.NaN
                    : Numbers.parse(name + ": " + column + " in row " + (row + 1), cell);
        }
        return values;
    }

    BadInputException bad(String why) {
        return new BadInputException(name + ": " + why);
    }
}
