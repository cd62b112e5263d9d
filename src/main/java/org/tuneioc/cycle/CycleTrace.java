package org.tuneioc.cycle;

/** One cycle's reliable tunes, in bins of 1 ms times a power of two, which grows until the cycle fits. */
final class CycleTrace {
    private static final long FINEST_BIN_NANOS = 1_000_000;

    final long cycleId;

    private double[] sums = new double[CycleProfile.MAX_POINTS];
    private int[] counts = new int[CycleProfile.MAX_POINTS];
    private int bins;
    private long binNanos = FINEST_BIN_NANOS;

    CycleTrace(long cycleId) {
        this.cycleId = cycleId;
    }

    /** A tune of NaN only makes the cycle longer. */
    void add(long sinceStartNanos, long windowNanos, double tune) {
        while (sinceStartNanos / binNanos >= CycleProfile.MAX_POINTS || binNanos < 0.99 * windowNanos) {
            widen();
        }
        int bin = (int) (sinceStartNanos / binNanos);
        bins = Math.max(bins, bin + 1);
        if (!Double.isNaN(tune)) {
            sums[bin] += tune;
            counts[bin]++;
        }
    }

    long binNanos() {
        return binNanos;
    }

    /** The mean in each bin of a width at least this trace's own; NaN where nothing was reliable. */
    double[] means(long widerNanos) {
        int merged = (int) (widerNanos / binNanos);
        double[] means = new double[(bins + merged - 1) / merged];
        for (int i = 0; i < means.length; i++) {
            double sum = 0;
            int count = 0;
            for (int bin = i * merged; bin < Math.min(bins, (i + 1) * merged); bin++) {
                sum += sums[bin];
                count += counts[bin];
            }
            means[i] = count == 0 ? Double.NaN : sum / count;
        }
        return means;
    }

    private void widen() {
        double[] widerSums = new double[sums.length];
        int[] widerCounts = new int[counts.length];
        for (int bin = 0; bin < bins; bin++) {
            widerSums[bin / 2] += sums[bin];
            widerCounts[bin / 2] += counts[bin];
        }
        sums = widerSums;
        counts = widerCounts;
        bins = (bins + 1) / 2;
        binNanos *= 2;
    }
}
