package org.tuneioc.cycle;

import java.util.Arrays;

/** Gathers a {@link Curve}, in bins that grow until they hold a window and the cycle fits. Reused. */
final class Binner {
    private final double[] sums = new double[Curve.MAX_POINTS];
    private final int[] counts = new int[Curve.MAX_POINTS];
    private int bins;
    private long stepNanos = Curve.FINEST_STEP_NANOS;

    void clear() {
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
        bins = 0;
        stepNanos = Curve.FINEST_STEP_NANOS;
    }

    /** NaN only makes the curve longer. */
    void add(long sinceStartNanos, long windowNanos, double value) {
        while (sinceStartNanos / stepNanos >= Curve.MAX_POINTS || stepNanos < 0.99 * windowNanos) {
            widen();
        }
        int bin = (int) (sinceStartNanos / stepNanos);
        bins = Math.max(bins, bin + 1);
        if (!Double.isNaN(value)) {
            sums[bin] += value;
            counts[bin]++;
        }
    }

    Curve curve() {
        float[] means = new float[bins];
        for (int bin = 0; bin < bins; bin++) {
            means[bin] = (float) (sums[bin] / counts[bin]);
        }
        return new Curve(stepNanos, means);
    }

    private void widen() {
        for (int bin = 1; bin < bins; bin++) {
            sums[bin / 2] += sums[bin];
            counts[bin / 2] += counts[bin];
            sums[bin] = 0;
            counts[bin] = 0;
        }
        bins = (bins + 1) / 2;
        stepNanos *= 2;
    }
}
