package org.tuneioc.spectrum;

/**
 * The inner loops, each in the one form that the JIT of Java 17 vectorises: a short body, every array at the same index,
 * and no running sum. A shift is therefore an array copy, and a sum is folded in halves.
 */
public final class Vectors {
    /** Adding and subtracting this rounds a float below 2^22 to a whole number. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final int SCALAR_SUM_LENGTH = 512;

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

    /** y = a u + b v. */
    static void combine(float[] y, float a, float[] u, float b, float[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = a * u[i] + b * v[i];
        }
    }

    /** Adds {@code chirp} t² to the phases and wraps them to ±0.5. */
    static void chirpAndWrap(float[] cycles, float chirp, float[] t, int length) {
        for (int i = 0; i < length; i++) {
            float phase = cycles[i] + chirp * t[i] * t[i];
            cycles[i] = phase - ((phase + ROUNDER) - ROUNDER);
        }
    }

    /** For phases within ±0.5 cycles, to 6e-6. */
    static void sine(float[] y, float[] cycles, int length) {
        for (int i = 0; i < length; i++) {
            float r = cycles[i];
            float s = r * r;
            y[i] = r * (6.283054f + s * (-41.33112f + s * (81.36544f + s * (-74.470604f + s * 32.76815f))));
        }
    }

    /** For phases within ±0.5 cycles, to 1e-6. */
    static void cosine(float[] y, float[] cycles, int length) {
        for (int i = 0; i < length; i++) {
            float s = cycles[i] * cycles[i];
            y[i] = 0.9999992f
                    + s * (-19.73898f + s * (64.92866f + s * (-85.271576f + s * (58.790268f - s * 21.070705f))));
        }
    }

    /** Overwrites both arrays; {@code spare} needs half the length. */
    static double sum(float[] x, float[] spare, int length) {
        int left = length;
        while (left > SCALAR_SUM_LENGTH) {
            int half = left / 2;
            left -= half;
            System.arraycopy(x, left, spare, 0, half);
            addScaled(x, 1, spare, half);
        }
        return sum(x, 0, left);
    }

    /** Four chains, so that the additions overlap. */
    static double sum(float[] x, int from, int to) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int i = from;
        for (; i + 3 < to; i += 4) {
            a += x[i];
            b += x[i + 1];
            c += x[i + 2];
            d += x[i + 3];
        }
        for (; i < to; i++) {
            a += x[i];
        }
        return (double) a + b + c + d;
    }

    /** The value of this rank, counted from 0. It leaves the lower values before it (Hoare's selection). */
    static float select(float[] x, int length, int rank) {
        int low = 0;
        int high = length - 1;
        while (low < high) {
            float pivot = x[rank];
            int i = low;
            int j = high;
            while (i <= j) {
                while (x[i] < pivot) {
                    i++;
                }
                while (pivot < x[j]) {
                    j--;
                }
                if (i <= j) {
                    float swapped = x[i];
                    x[i++] = x[j];
                    x[j--] = swapped;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
        return x[rank];
    }

    /** The array itself if it is long enough: buffers only grow, by powers of two. */
    static float[] atLeast(float[] array, int length) {
        return array.length >= length ? array : new float[ceilPowerOfTwo(length)];
    }

    static int ceilPowerOfTwo(int value) {
        return value <= 1 ? 1 : Integer.highestOneBit(value - 1) << 1;
    }
}
