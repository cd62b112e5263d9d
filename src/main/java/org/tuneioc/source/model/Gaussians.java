package org.tuneioc.source.model;

import org.apache.commons.math3.special.Erf;

/** Normal deviates as a function of a counter: four from one hash, with a period of 2^64 hashes. */
final class Gaussians {
    private static final int BITS = 13;
    private static final int MASK = (1 << BITS) - 1;

    /** Never written. */
    static final float[] QUANTILES = quantiles();

    private Gaussians() {}

    /** The output of SplitMix64 at this position. */
    static long hash(long key, long counter) {
        long z = key + counter * 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** One of a hash's four independent deviates, which have unit variance. */
    static float deviate(long hash, int which) {
        return QUANTILES[(int) (hash >>> (16 * which)) & MASK];
    }

    private static float[] quantiles() {
        float[] values = new float[MASK + 1];
        for (int i = 0; i <= MASK; i++) {
            values[i] = (float) (Math.sqrt(2) * Erf.erfInv((2.0 * i + 1) / values.length - 1));
        }
        return values;
    }
}
