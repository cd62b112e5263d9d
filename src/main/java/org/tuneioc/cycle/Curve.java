package org.tuneioc.cycle;

import java.util.Arrays;

/** A quantity against time in the cycle, in equal bins from the cycle's start; NaN where it is not known. Immutable. */
final class Curve {
    static final int MAX_POINTS = 2000;
    static final long FINEST_STEP_NANOS = 1_000_000;
    static final Curve EMPTY = new Curve(FINEST_STEP_NANOS, new float[0]);

    /** 1 ms times a power of two. */
    final long stepNanos;

    final float[] values;

    Curve(long stepNanos, float[] values) {
        this.stepNanos = stepNanos;
        this.values = values;
    }

    long spanNanos() {
        return values.length * stepNanos;
    }

    long centreNanos(int bin) {
        return bin * stepNanos + stepNanos / 2;
    }

    float at(long nanos) {
        return nanos >= 0 && nanos < spanNanos() ? values[(int) (nanos / stepNanos)] : Float.NaN;
    }

    /** The mean of what is known in the bins that this time touches. */
    double mean(long fromNanos, long toNanos) {
        double sum = 0;
        int count = 0;
        for (long bin = fromNanos / stepNanos; bin < values.length && bin * stepNanos < toNanos; bin++) {
            if (!Float.isNaN(values[(int) bin])) {
                sum += values[(int) bin];
                count++;
            }
        }
        return count > 0 ? sum / count : Double.NaN;
    }

    /** On another grid. Between the centres of two known bins a finer grid gets a straight line. */
    double[] on(long otherStepNanos, int points) {
        double[] result = new double[points];
        for (int i = 0; i < points; i++) {
            if (otherStepNanos == stepNanos) {
                result[i] = i < values.length ? values[i] : Double.NaN;
            } else if (otherStepNanos > stepNanos) {
                result[i] = mean(i * otherStepNanos, (i + 1) * otherStepNanos);
            } else {
                long nanos = i * otherStepNanos + otherStepNanos / 2;
                long offset = nanos % stepNanos - stepNanos / 2;
                double own = at(nanos);
                double next = at(nanos + Long.signum(offset) * stepNanos);
                result[i] = Double.isNaN(next) ? own : own + (next - own) * Math.abs(offset) / stepNanos;
            }
        }
        return result;
    }

    /** Its whole bins before this time. */
    Curve until(long nanos) {
        return nanos >= spanNanos() ? this : new Curve(stepNanos, Arrays.copyOf(values, (int) (nanos / stepNanos)));
    }

    static Curve of(long stepNanos, double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) values[i];
        }
        return new Curve(stepNanos, floats);
    }
}
