package org.tuneioc.cycle;

import java.util.Arrays;

/** The revolution frequency through one cycle, with its flat top. Immutable. */
final class F0Programme {
    /** Two values of f0 are the same within this, or within this share in a slower ring. */
    private static final double TOLERANCE_HZ = 20e3;

    private static final double TOLERANCE_SHARE = 0.004;

    /** By how many bins a ramp may be early or late. */
    private static final int JITTER_BINS = 2;

    /** The share of the bins that may disagree, as through false readings. */
    private static final double MOST_OUTLIERS = 0.01;

    final Curve hz;

    /** The highest f0 that lasts; NaN if none is known. */
    final double topHz;

    final long topStartNanos;

    /** {@link Long#MAX_VALUE} if the cycle ends on its flat top. */
    final long topEndNanos;

    private final double toleranceHz;

    F0Programme(Curve hz) {
        this.hz = hz;
        float[] values = hz.values;
        double highest = highestLasting(values);
        toleranceHz = Math.min(TOLERANCE_HZ, TOLERANCE_SHARE * highest);
        float[] top = new float[values.length];
        int count = 0;
        int first = 0;
        int last = 0;
        int lastKnown = 0;
        for (int bin = 0; bin < values.length; bin++) {
            lastKnown = values[bin] > 0 ? bin : lastKnown;
            if (Math.abs(values[bin] - highest) <= toleranceHz / 2) {
                first = count == 0 ? bin : first;
                last = bin;
                top[count++] = values[bin];
            }
        }
        Arrays.sort(top, 0, count);
        topHz = count > 0 ? top[count / 2] : Double.NaN;
        topStartNanos = first * hz.stepNanos;
        topEndNanos = last >= lastKnown - JITTER_BINS ? Long.MAX_VALUE : (last + 1) * hz.stepNanos;
    }

    boolean hasTopOf(F0Programme other) {
        return Math.abs(topHz - other.topHz) <= toleranceHz || (Double.isNaN(topHz) && Double.isNaN(other.topHz));
    }

    /** Whether they are one programme, but for how long the flat top is held. */
    boolean isSameAs(F0Programme other) {
        return hasTopOf(other) && agrees(other, sharedNanos(other));
    }

    /** Whether a cycle like this could go on to be the other. */
    boolean isStartOf(F0Programme other) {
        return hz.spanNanos() <= other.hz.spanNanos() && agrees(other, Long.MAX_VALUE);
    }

    /** For how long two cycles of one kind are at the same energy. */
    long sharedNanos(F0Programme other) {
        return sharedNanos(topEndNanos, other.topEndNanos, Math.max(hz.stepNanos, other.hz.stepNanos));
    }

    static long sharedNanos(long topEndNanos, long otherTopEndNanos, long stepNanos) {
        return Math.abs(topEndNanos - otherTopEndNanos) <= JITTER_BINS * stepNanos
                ? Long.MAX_VALUE
                : Math.min(topEndNanos, otherTopEndNanos);
    }

    private boolean agrees(F0Programme other, long untilNanos) {
        long step = Math.max(hz.stepNanos, other.hz.stepNanos);
        long end = Math.min(untilNanos, Math.min(hz.spanNanos(), other.hz.spanNanos()));
        long outliersLeft = (long) (MOST_OUTLIERS * end / hz.stepNanos) + 1;
        for (int bin = 0; hz.centreNanos(bin) < end && outliersLeft >= 0; bin++) {
            double lowest = Double.POSITIVE_INFINITY;
            double highest = Double.NEGATIVE_INFINITY;
            for (int near = -JITTER_BINS; near <= JITTER_BINS; near++) {
                float value = other.hz.at(hz.centreNanos(bin) + near * step);
                lowest = value < lowest ? value : lowest;
                highest = value > highest ? value : highest;
            }
            float own = hz.values[bin];
            outliersLeft -= lowest <= highest && (own < lowest - toleranceHz || own > highest + toleranceHz) ? 1 : 0;
        }
        return outliersLeft >= 0;
    }

    /** The highest median of three, so that one false reading is not the top. */
    private static double highestLasting(float[] values) {
        double highest = Double.NaN;
        for (int bin = 0; bin < values.length; bin++) {
            float before = values[Math.max(0, bin - 1)];
            float after = values[Math.min(values.length - 1, bin + 1)];
            float median = Math.max(Math.min(before, after), Math.min(Math.max(before, after), values[bin]));
            highest = median > highest || Double.isNaN(highest) ? median : highest;
        }
        return highest;
    }
}
