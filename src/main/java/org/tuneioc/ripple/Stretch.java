package org.tuneioc.ripple;

import java.util.Arrays;

/** Gathers the windows of one stretch of beam, a slot each, and turns them into a series of tunes. */
final class Stretch {
    /** Mains that is off by 0.1 Hz stays in phase for about this many 1 ms windows. */
    static final int MOST_SLOTS = 2048;

    static final int LEAST_WINDOWS = 64;

    /** The gain is averaged over so many slots to each side, and is of use from this many standard errors. */
    private static final int GAIN_REACH = 48;

    private static final double LEAST_GAIN = 3;

    /** How many slots have passed, and how many of them hold a window. */
    int slots;

    int windows;

    private final double[] tune = new double[MOST_SLOTS];
    private final double[] score = new double[MOST_SLOTS];
    private final double[] gain = new double[MOST_SLOTS];
    private final double[] variance = new double[MOST_SLOTS];

    void clear() {
        Arrays.fill(variance, 0, slots, 0);
        slots = 0;
        windows = 0;
    }

    /** The slot must be a later one than any so far, and below {@link #MOST_SLOTS}. */
    void put(int slot, double smoothedTune, OwnEstimate own) {
        tune[slot] = smoothedTune;
        score[slot] = own.score;
        gain[slot] = own.gain;
        variance[slot] = own.variance;
        slots = slot + 1;
        windows++;
    }

    /** Each window's own tune, less the tune's slow programme. */
    Series series() {
        double[][] before = new double[4][slots + 1];
        for (int i = 0; i < slots; i++) {
            boolean filled = variance[i] > 0;
            before[0][i + 1] = before[0][i] + (filled ? 1 : 0);
            before[1][i + 1] = before[1][i] + (filled ? gain[i] : 0);
            before[2][i + 1] = before[2][i] + (filled ? gain[i] * gain[i] : 0);
            before[3][i + 1] = before[3][i] + variance[i];
        }
        double[] values = new double[slots];
        double[] weights = new double[slots];
        for (int i = 0; i < slots; i++) {
            int from = Math.max(0, i - GAIN_REACH);
            int to = Math.min(slots, i + GAIN_REACH + 1);
            double count = before[0][to] - before[0][from];
            double mean = (before[1][to] - before[1][from]) / count;
            double scatter = ((before[2][to] - before[2][from]) / count - mean * mean) / (count - 1);
            if (variance[i] > 0 && mean > LEAST_GAIN * Math.sqrt(Math.max(0, scatter))) {
                values[i] = tune[i] + score[i] / mean;
                weights[i] = mean * mean / Math.max(variance[i], (before[3][to] - before[3][from]) / count);
            }
        }
        Trend.remove(values, weights);
        return new Series(values, weights);
    }
}
