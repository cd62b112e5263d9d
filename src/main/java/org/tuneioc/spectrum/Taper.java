package org.tuneioc.spectrum;

import org.jspecify.annotations.Nullable;

/**
 * Tukey's window: flat, with half a cosine at each end. Its share, the part of a batch that the two ends take, trades
 * evidence for leakage; it is 0 unless something strong is in band.
 */
final class Taper {
    private static final double[] SHARES = {0, 0.125, 0.25, 0.5, 1};

    /** Hiding a part of the band costs this many times as much as losing that part of every look. */
    private static final double HIDING_COST = 2;

    private static final double SPARE_WORTH = 0.1;

    /** The present share is kept unless another is cheaper by this much. */
    private static final double HYSTERESIS = 0.02;

    private double share;
    private double nextShare;
    private float[] weights = new float[0];
    private int length;

    void reserve(int longest) {
        if (weights.length < longest) {
            weights = Vectors.atLeast(weights, longest);
            length = 0;
        }
    }

    void reset() {
        nextShare = 0;
    }

    /** Takes up the share that was last chosen. The mean square weight is 1. */
    void prepare(int batchLength) {
        boolean same = share == nextShare && length == batchLength;
        share = nextShare;
        length = batchLength;
        if (same || share == 0) {
            return;
        }
        double height = 1 / Math.sqrt(1 - 5 * share / 8);
        double slope = share * length / 2;
        for (int i = 0; i < (length + 1) / 2; i++) {
            double weight = i < slope ? 0.5 - 0.5 * Math.cos(Math.PI * (i + 0.5) / slope) : 1;
            weights[i] = (float) (height * weight);
            weights[length - 1 - i] = weights[i];
        }
    }

    /** Null without a taper. */
    float @Nullable [] weights() {
        return share > 0 ? weights : null;
    }

    /** The share of the looks that is left. */
    double efficiency() {
        return efficiency(share);
    }

    /** How much wider a line is than without a taper. */
    double widening() {
        return 1 + 0.6 * share;
    }

    /** The most that a line of height 1 leaks to this distance, in looks. */
    double leakage(double distance) {
        double flat = 1 / (Math.PI * Math.PI * distance * distance);
        double roll = share * share * distance * distance - 1;
        return Math.min(1, roll > 1 ? flat / (roll * roll) : distance < widening() ? 1 : flat * widening());
    }

    /**
     * Chooses the share for the next window.
     *
     * @param height of what leaks, over the leakage that can be borne
     * @param looks how many one batch has in band
     * @param plenty whether the sideband is so strong that looks are worth little
     */
    void choose(double height, double looks, boolean plenty) {
        double worth = plenty ? SPARE_WORTH : 1;
        double best =
                share == 0 || height > 0 ? cost(share, height, looks, worth) - worth * HYSTERESIS : Double.MAX_VALUE;
        nextShare = share;
        for (double other : SHARES) {
            double cost = cost(other, height, looks, worth);
            if (cost < best) {
                best = cost;
                nextShare = other;
            }
        }
    }

    private static double cost(double share, double height, double looks, double worth) {
        double flat = Math.sqrt(height) / Math.PI;
        double reach = share == 0 ? flat : Math.min(flat, 1 / share + Math.cbrt(flat / (share * share)));
        return worth * (1 - efficiency(share)) + HIDING_COST * 2 * reach / looks;
    }

    private static double efficiency(double share) {
        return Math.pow(1 - 5 * share / 8, 2) / (1 - 93 * share / 128);
    }
}
