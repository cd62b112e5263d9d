package org.tuneioc.spectrum;

/** The statistics of noise power, which is skewed when it has few looks. */
final class Noise {
    private Noise() {}

    /**
     * How far a mean of independent looks lies from 1, in the standard deviations of a normal distribution (the cube
     * root of Wilson and Hilferty).
     */
    static double significance(double ratio, double looks) {
        double freedom = Math.max(1, looks);
        return 3 * Math.sqrt(freedom) * (Math.cbrt(ratio) - 1 + 1 / (9 * freedom));
    }

    /** The mean that has this significance, which may be negative. */
    static double limit(double significance, double looks) {
        double spread = 1 / (3 * Math.sqrt(Math.max(1, looks)));
        double root = 1 - spread * spread + significance * spread;
        return root * root * root;
    }

    /** Whether power that exceeds its looks by this much is significant. Quick where it is not. */
    static boolean exceeds(double excess, double looks, double significance) {
        return excess > 0
                && excess * excess > significance * significance * looks
                && 1 + excess / looks > limit(significance, looks);
    }
}
