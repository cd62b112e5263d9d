package org.tuneioc.cycle;

import java.util.ArrayDeque;
import java.util.Deque;

/** One plane's latest cycles of one kind. */
final class History {
    /**
     * On one grid, NaN where no result was reliable.
     *
     * @param spread the sample standard deviation; NaN where fewer than two cycles had a result
     * @param sigma the uncertainty of the mean; NaN where fewer than half of the cycles had a result
     */
    @SuppressWarnings("ArrayRecordComponent") // new for each caller
    record Statistics(long stepNanos, double[] last, double[] mean, double[] spread, double[] sigma, int cycles) {
        int points() {
            return mean.length;
        }
    }

    private record Past(Curve tune, long topEndNanos) {}

    final Kind kind;
    final Stack stack;
    Cycle last;

    private final Deque<Past> cycles = new ArrayDeque<>();
    private long points;

    History(Kind kind, Cycle first, RowStore store) {
        this.kind = kind;
        last = first;
        stack = new Stack(store);
    }

    void add(Cycle cycle, int kept) {
        last = cycle;
        cycles.add(new Past(cycle.tune(), cycle.programme().topEndNanos));
        points += cycle.tune().values.length;
        while (cycles.size() > kept) {
            dropOldest();
        }
    }

    /** How many are kept in all cycles but the last. */
    long sparePoints() {
        return points - last.tune().values.length;
    }

    void dropOldest() {
        points -= cycles.remove().tune().values.length;
    }

    /** When the flat top that the other cycles are compared with ends. A cycle that was cut off does not say. */
    long topEndNanos() {
        return (last.whole() ? last.programme() : kind.programme).topEndNanos;
    }

    Statistics statistics() {
        long step = cycles.stream().mapToLong(each -> each.tune.stepNanos).max().orElseThrow();
        long span =
                cycles.stream().mapToLong(each -> each.tune.spanNanos()).max().orElseThrow();
        int length = (int) ((span + step - 1) / step);
        int[] counts = new int[length];
        double[] mean = new double[length];
        double[] spread = new double[length];
        for (Past cycle : cycles) {
            long shared = cycle.topEndNanos == Long.MAX_VALUE && cycle.equals(cycles.getLast())
                    ? Long.MAX_VALUE
                    : F0Programme.sharedNanos(cycle.topEndNanos, topEndNanos(), step);
            double[] tunes = cycle.tune.on(step, (int) Math.min(length, shared / step));
            for (int i = 0; i < tunes.length; i++) {
                if (!Double.isNaN(tunes[i])) {
                    double deviation = tunes[i] - mean[i];
                    mean[i] += deviation / ++counts[i];
                    spread[i] += deviation * (tunes[i] - mean[i]);
                }
            }
        }
        double[] sigma = last.sigma().on(step, length);
        for (int i = 0; i < length; i++) {
            mean[i] = counts[i] > 0 ? mean[i] : Double.NaN;
            spread[i] = counts[i] > 1 ? Math.sqrt(spread[i] / (counts[i] - 1)) : Double.NaN;
            // The spread of a few cycles can be small by chance.
            double ofOne = spread[i] > sigma[i] || Double.isNaN(sigma[i]) ? spread[i] : sigma[i];
            sigma[i] = 2 * counts[i] >= cycles.size() ? ofOne / Math.sqrt(counts[i]) : Double.NaN;
        }
        return new Statistics(step, last.tune().on(step, length), mean, spread, sigma, cycles.size());
    }
}
