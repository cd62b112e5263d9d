package org.tuneioc.cycle;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.tuneioc.analysis.Shelf;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The tunes that one plane should have, by kind. A target is pairs of a time in ms and a tune, joined by lines. */
final class Targets {
    /** Stands for every kind that has none of its own. */
    static final long ANY = -1;

    private static final int MAX_PAIRS = 100_000;

    private final String name;
    private final Shelf shelf;
    private Map<Long, double[]> byNumber = new TreeMap<>();
    private boolean unreadable;

    Targets(Plane plane, Shelf shelf) {
        name = plane + CycleOutputs.TARGETS_FILE;
        this.shelf = shelf;
        try {
            if (shelf.names().contains(name)) {
                byNumber = parse(new CurveFile(name, shelf.read(name)));
            }
        } catch (BadInputException e) {
            unreadable = true;
            shelf.complain("the targets are not used: " + e.getMessage());
        }
    }

    /** Empty if there is none. */
    double[] pairs(long kind) {
        return byNumber.getOrDefault(kind, byNumber.getOrDefault(ANY, new double[0]));
    }

    /** One pair is a constant. Fewer than two numbers remove the target. */
    void set(long kind, double[] pairs) {
        double[] wanted = pairs.length < 2 ? new double[0] : checked("TARGET", pairs);
        if (Arrays.equals(wanted, pairs(kind))) {
            return;
        }
        if (unreadable) {
            throw new BadInputException(
                    name + " could not be read, and is not replaced; move it away and restart the IOC");
        }
        var changed = new TreeMap<>(byNumber);
        changed.put(kind, wanted);
        changed.values().removeIf(each -> each.length == 0);
        if (changed.values().stream().mapToInt(each -> each.length).sum() > MAX_PAIRS) {
            throw new BadInputException("the targets would have over " + MAX_PAIRS / 2 + " points; remove some first");
        }
        var text = new StringBuilder(CurveFile.FIRST_LINE + "kind,t_s,q\n");
        changed.forEach((number, each) -> {
            for (int i = 0; i < each.length; i += 2) {
                text.append(CurveFile.row(number.doubleValue(), each[i] / 1e3, each[i + 1]));
            }
        });
        shelf.write(name, text.toString());
        byNumber = changed;
    }

    /** As fractional tunes on a grid; NaN before the first pair and after the last. */
    static double[] on(double[] pairs, long stepNanos, int points) {
        double[] tunes = new double[points];
        int next = 2;
        for (int i = 0; i < points; i++) {
            double ms = (i + 0.5) * stepNanos / 1e6;
            while (next + 2 < pairs.length && pairs[next] < ms) {
                next += 2;
            }
            double tune = pairs.length == 2 ? pairs[1] : Double.NaN;
            if (pairs.length > 2 && ms >= pairs[0] - 1e-6 && ms <= pairs[next] + 1e-6) {
                double share = (ms - pairs[next - 2]) / (pairs[next] - pairs[next - 2]);
                tune = pairs[next - 1] + share * (pairs[next + 1] - pairs[next - 1]);
            }
            tunes[i] = tune - Math.floor(tune);
        }
        return tunes;
    }

    private static Map<Long, double[]> parse(CurveFile file) {
        double[] seconds = file.column("t_s");
        double[] tunes = file.column("q");
        double[] kinds = file.has("kind") ? file.column("kind") : null;
        double[] flags = file.has("reliable") ? file.column("reliable") : null;
        var builders = new TreeMap<Long, DoubleStream.Builder>();
        for (int i = 0; i < seconds.length; i++) {
            builders.computeIfAbsent(kinds == null ? ANY : (long) kinds[i], key -> DoubleStream.builder())
                    .add(seconds[i] * 1e3)
                    .add(flags == null || flags[i] == 1 ? tunes[i] : Double.NaN);
        }
        var targets = new TreeMap<Long, double[]>();
        builders.forEach((kind, pairs) ->
                targets.put(kind, checked("a target", pairs.build().toArray())));
        return targets;
    }

    private static double[] checked(String what, double[] pairs) {
        if (pairs.length % 2 != 0) {
            throw new BadInputException(
                    what + " takes pairs of a time in ms and a tune, not " + pairs.length + " numbers");
        }
        for (int i = 0; i < pairs.length; i += 2) {
            if (!Double.isFinite(pairs[i]) || (i > 0 && pairs[i] <= pairs[i - 2])) {
                throw new BadInputException("the times of " + what + " must rise, but point " + (i / 2 + 1) + " is at "
                        + Words.number(pairs[i]) + " ms");
            }
            if (pairs[i + 1] < 0 || pairs[i + 1] > 1000) {
                throw new BadInputException(
                        "point " + (i / 2 + 1) + " of " + what + " is no tune: " + Words.number(pairs[i + 1]));
            }
        }
        return pairs;
    }
}
