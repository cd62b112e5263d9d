package org.tuneioc.estimator.track;

import org.tuneioc.spectrum.Vectors;

/**
 * Loops that only the tracker needs. Those that write are in the form that {@link Vectors} describes.
 */
final class Floats {
    /** Exponents are raised to this, so that the product of two exponentials is never denormal. */
    private static final float LOWEST_EXPONENT = -36;

    private Floats() {}

    /** Replaces each value, at most 10, by its exponential: to 0.1 % from -10 up. */
    static void exp(float[] values, int count) {
        for (int i = 0; i < count; i++) {
            float t = Math.max(values[i], LOWEST_EXPONENT) * (1f / 128);
            values[i] = 1 + t * (1 + t * (0.5f + t * (1f / 6)));
        }
        for (int i = 0; i < count; i++) {
            float y = values[i];
            y *= y;
            y *= y;
            y *= y;
            y *= y;
            y *= y;
            y *= y;
            values[i] = y * y;
        }
    }

    /** Multiplies by a factor below 1. The tiny term keeps what is never added to from becoming denormal. */
    static void fade(float[] values, float factor, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = factor * values[i] + 1e-25f;
        }
    }
}
