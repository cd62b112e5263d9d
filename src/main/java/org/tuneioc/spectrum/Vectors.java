package org.tuneioc.spectrum;

/**
 * The inner loops, each in the one form that the JIT of Java 17 vectorises: a short body, every array at the same index,
 * and no running sum. What does not fit that form is in {@code org.tuneioc.kernel}.
 */
public final class Vectors {
    private Vectors() {}

    /** y += scale x. */
    public static void addScaled(float[] y, float scale, float[] x, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += scale * x[i];
        }
    }

    /** y = a y + b x. */
    public static void blend(float[] y, float a, float b, float[] x, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = a * y[i] + b * x[i];
        }
    }

    /** y += a u + b v. */
    public static void addScaled(float[] y, float a, float[] u, float b, float[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += a * u[i] + b * v[i];
        }
    }

    /** y = x / sqrt(weight + guard). */
    public static void divideByRoot(float[] y, float[] x, float[] weight, float guard, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = x[i] / (float) Math.sqrt(weight[i] + guard);
        }
    }

    static void addConstant(float[] y, float constant, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += constant;
        }
    }

    static void multiply(float[] y, float[] u, float[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = u[i] * v[i];
        }
    }

    /** The array itself if it is long enough: buffers only grow, by powers of two. */
    static float[] atLeast(float[] array, int length) {
        return array.length >= length ? array : new float[ceilPowerOfTwo(length)];
    }

    static int ceilPowerOfTwo(int value) {
        return value <= 1 ? 1 : Integer.highestOneBit(value - 1) << 1;
    }
}
