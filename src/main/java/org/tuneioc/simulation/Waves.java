package org.tuneioc.simulation;

/** Arithmetic on the particles' arrays, in loops short enough for the JIT to vectorise. Angles are in turns. */
final class Waves {
    /** Floats this large have no fraction, so adding and subtracting it rounds. */
    private static final float ROUNDER = 3 << 22;

    private Waves() {}

    /** Adds a multiple of the rates to the angles, and wraps them into ±0.5. */
    static void turn(float[] angles, float factor, float[] rates) {
        for (int i = 0; i < angles.length; i++) {
            float angle = angles[i] + factor * rates[i];
            angles[i] = angle - (angle + ROUNDER - ROUNDER);
        }
    }

    /** The cosine of each angle less a lag, good to 0.0003. */
    static void cosine(float[] out, float[] angles, float lag) {
        for (int i = 0; i < out.length; i++) {
            float angle = angles[i] - lag;
            out[i] = 0.25f - Math.abs(angle - (angle + ROUNDER - ROUNDER));
        }
        for (int i = 0; i < out.length; i++) {
            float x = out[i];
            float square = x * x;
            out[i] = x * (6.28319f + square * (-41.3417f + square * (81.6052f + square * -76.7059f)));
        }
    }

    static void addMultiple(float[] sum, float factor, float[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    /** The arrays' length must be a multiple of 4. */
    static float dot(float[] a, float[] b) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        for (int i = 0; i < a.length - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        return first + second + third + fourth;
    }
}
