package org.tuneioc.spectrum;

import java.util.Arrays;

/**
 * The smooth curve under a spectrum, in logarithms. It follows slopes, steps and the fall at a band's edges, and passes
 * under any bump as narrow as a sideband.
 */
final class Baseline {
    /** A point this many standard deviations above the running median is part of a bump. */
    private static final double BUMP = 3;

    /** A point this many below it is in a dip, which no beam makes. */
    private static final double DIP = 4;

    final double[] curve;

    /** Whether each point is noise alone. */
    final boolean[] quiet;

    private final Medians medians;
    private final double[] flat;
    private final double[] median;

    Baseline(int capacity) {
        curve = new double[capacity];
        quiet = new boolean[capacity];
        medians = new Medians(capacity);
        flat = new double[capacity];
        median = new double[capacity];
    }

    /**
     * Fits the curve.
     *
     * @param noise the standard deviation of one point
     * @param reach how many points to each side must be looked at to see past a sideband
     */
    void fit(double[] points, int length, double noise, int reach) {
        double slope = slope(points, length);
        for (int i = 0; i < length; i++) {
            flat[i] = points[i] - slope * i;
        }
        medians.running(flat, length, reach, median);
        Arrays.fill(quiet, 0, length, true);
        for (int i = 0; i < length; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(length - 1, i + 1);
            double excess = flat[i] - median[i];
            double wide = (flat[before] - median[before] + excess + flat[after] - median[after]) / Math.sqrt(3);
            if (Math.max(excess, wide) > BUMP * noise) {
                Arrays.fill(quiet, before, after + 1, false);
            }
        }
        for (int i = 0; i < length; i++) {
            curve[i] = slope * i + (flat[i] < median[i] - DIP * noise ? flat[i] : smooth(i, length, noise, reach));
        }
    }

    /** The mean of the quiet neighbours is less noisy than their median, and not lifted by a bump among them. */
    private double smooth(int at, int length, double noise, int reach) {
        double sum = median[at];
        double weights = 1;
        for (int i = Math.max(0, at - reach); i <= Math.min(length - 1, at + reach); i++) {
            if (quiet[i] && Math.abs(flat[i] - median[at]) < DIP * noise) {
                sum += flat[i];
                weights++;
            }
        }
        return sum / weights;
    }

    /** The median over pairs of points a third of the length apart. */
    private double slope(double[] points, int length) {
        int step = Math.max(1, length / 3);
        for (int i = 0; i + step < length; i++) {
            flat[i] = (points[i + step] - points[i]) / step;
        }
        return medians.of(flat, 0, length - step);
    }
}
