package org.tuneioc.cycle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;

/** The smoothed tune against time in the cycle, over the latest cycles with the last one's number. For one thread. */
public final class CycleProfile {
    public static final int MAX_POINTS = 2000;

    /**
     * Waveforms of equal length, NaN where no result was reliable.
     *
     * @param spread the sample standard deviation; NaN where fewer than two cycles had a result
     */
    @SuppressWarnings("ArrayRecordComponent") // new for each caller
    public record Curves(double[] timeMs, double[] last, double[] mean, double[] spread, int cycles) {}

    private record Start(long nanos, long cycleId) {}

    /** Cycles that have begun, but which the smoother, lagging, has not yet reached. */
    private final Deque<Start> comingStarts = new ArrayDeque<>();

    private final Deque<CycleTrace> finished = new ArrayDeque<>();
    private long latestStartNanos = Long.MIN_VALUE;
    private long startNanos;
    private long latestEndNanos = Long.MAX_VALUE;

    /** Where windows went missing. A cycle's start may be among them, so what follows belongs to no known cycle. */
    private final Deque<Long> comingGaps = new ArrayDeque<>();

    private boolean interrupted;
    private @Nullable CycleTrace current;

    /** Takes a window's result, keeping so many cycles. Returns whether a cycle has just ended. */
    public boolean add(WindowResult result, int cyclesKept) {
        if (result.cycleStartNanos > latestStartNanos) {
            latestStartNanos = result.cycleStartNanos;
            comingStarts.add(new Start(latestStartNanos, result.cycleId));
        }
        if (result.startNanos - (result.endNanos - result.startNanos) / 2 > latestEndNanos) {
            comingGaps.add(latestEndNanos);
        }
        latestEndNanos = result.endNanos;
        Estimate estimate = result.smooth;
        if (!estimate.present) {
            return false;
        }
        boolean ended = false;
        while (!comingStarts.isEmpty() && comingStarts.element().nanos <= estimate.timeNanos) {
            ended |= endCycle(cyclesKept);
            Start start = comingStarts.remove();
            startNanos = start.nanos;
            current = new CycleTrace(start.cycleId);
            interrupted = false;
        }
        while (!comingGaps.isEmpty() && comingGaps.element() <= estimate.timeNanos) {
            interrupted |= comingGaps.remove() > startNanos;
        }
        if (current != null && !interrupted) {
            double tune = estimate.reliable() ? estimate.tune : Double.NaN;
            current.add(Math.max(0, estimate.timeNanos - startNanos), result.endNanos - result.startNanos, tune);
        }
        return ended;
    }

    /** Ends the cycle in progress, as at the end of a recording. Returns whether there was one. */
    public boolean endCycle(int cyclesKept) {
        if (current == null) {
            return false;
        }
        finished.add(current);
        current = null;
        while (finished.size() > cyclesKept) {
            finished.remove();
        }
        return true;
    }

    /** Forgets every cycle, the one in progress too. */
    public void clear() {
        finished.clear();
        current = null;
    }

    public Curves curves() {
        List<CycleTrace> alike = finished.stream()
                .filter(trace -> trace.cycleId == finished.getLast().cycleId)
                .toList();
        long binNanos = alike.stream().mapToLong(CycleTrace::binNanos).max().orElse(1);
        List<double[]> cycles =
                alike.stream().map(trace -> trace.means(binNanos)).toList();
        int points = cycles.stream().mapToInt(cycle -> cycle.length).max().orElse(0);
        var curves = new Curves(
                new double[points], new double[points], new double[points], new double[points], cycles.size());
        for (int i = 0; i < points; i++) {
            int count = 0;
            double mean = 0;
            double squares = 0;
            for (double[] cycle : cycles) {
                double tune = i < cycle.length ? cycle[i] : Double.NaN;
                curves.last()[i] = tune;
                if (!Double.isNaN(tune)) {
                    double deviation = tune - mean;
                    count++;
                    mean += deviation / count;
                    squares += deviation * (tune - mean);
                }
            }
            curves.timeMs()[i] = (i + 0.5) * binNanos * 1e-6;
            curves.mean()[i] = count > 0 ? mean : Double.NaN;
            curves.spread()[i] = count > 1 ? Math.sqrt(squares / (count - 1)) : Double.NaN;
        }
        return curves;
    }
}
