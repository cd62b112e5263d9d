package org.tuneioc.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.tuneioc.settings.Range;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.TextFiles;
import org.tuneioc.text.Words;

/** Functions of the time in seconds, from the words in which a user gives them. */
public final class Curves {
    private static final String FORMS = "write VALUE, T:VALUE,T:VALUE,... or sine:MEAN,AMPLITUDE,PERIOD or @FILE";

    private Curves() {}

    /**
     * A constant, {@code sine:MEAN,AMPLITUDE,PERIOD}, points {@code T:VALUE,T:VALUE,...} joined by straight lines, or
     * {@code @FILE} with a time and a value on each line. Throws {@link BadInputException} if it leaves the range.
     */
    public static DoubleUnaryOperator parse(String name, String text, Range range) {
        if (text.startsWith("@")) {
            return read(name, Path.of(text.substring(1)), range);
        }
        if (text.toLowerCase(Locale.ROOT).startsWith("sine:")) {
            double[] sine = numbers(name, text.substring("sine:".length()), ",", 3);
            range.check(name, sine[0] - sine[1]);
            range.check(name, sine[0] + sine[1]);
            return sine(sine[0], sine[1], Range.aboveZeroTo(1e9).check("the period of " + name, sine[2]));
        }
        if (!text.contains(":")) {
            double value = range.check(name, Numbers.parse(name, text));
            return t -> value;
        }
        var points = new ArrayList<double[]>();
        for (String point : text.split(",", -1)) {
            add(points, numbers(name, point, ":", 2), name, range);
        }
        return through(points.toArray(double[][]::new));
    }

    public static DoubleUnaryOperator sine(double mean, double amplitude, double periodS) {
        return t -> mean + amplitude * Math.sin(2 * Math.PI * t / periodS);
    }

    /** Straight lines through {time, value} points, level beyond the ends. A time that is repeated makes a step. */
    public static DoubleUnaryOperator through(double[]... points) {
        return t -> {
            int after = 0;
            int end = points.length;
            while (after < end) {
                int middle = (after + end) >>> 1;
                if (points[middle][0] <= t) {
                    after = middle + 1;
                } else {
                    end = middle;
                }
            }
            double[] from = points[Math.max(0, after - 1)];
            double[] to = points[Math.min(points.length - 1, after)];
            return to[0] == from[0] ? from[1] : from[1] + (to[1] - from[1]) * (t - from[0]) / (to[0] - from[0]);
        };
    }

    private static DoubleUnaryOperator read(String name, Path file, Range range) {
        var points = new ArrayList<double[]>();
        List<String> lines = TextFiles.read(file).lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace("\"", "");
            if (line.matches("[,;\\s]*|#.*") || (points.isEmpty() && line.matches("\\p{L}.*"))) {
                continue;
            }
            try {
                add(points, numbers(name, line, line.matches(".*(;|\\d\\s).*") ? "[;\\s]+" : ",", 2), name, range);
            } catch (BadInputException e) {
                throw BadInputException.at(file, i + 1, String.valueOf(e.getMessage()));
            }
        }
        if (points.isEmpty()) {
            throw new BadInputException(file + ": no points; give a time in seconds and a value on each line");
        }
        return through(points.toArray(double[][]::new));
    }

    private static void add(List<double[]> points, double[] point, String name, Range range) {
        range.check(name, point[1]);
        if (!points.isEmpty() && point[0] < points.get(points.size() - 1)[0]) {
            throw new BadInputException(
                    "the times of " + name + " fall at " + Words.number(point[0]) + " s; sort them");
        }
        points.add(point);
    }

    private static double[] numbers(String name, String text, String separator, int count) {
        String[] words = text.split(separator, -1);
        if (words.length != count) {
            throw new BadInputException(name + ": " + Words.quote(text) + " is not " + count + " numbers; " + FORMS);
        }
        return Arrays.stream(words)
                .mapToDouble(word -> Numbers.parse(name, word))
                .toArray();
    }
}
