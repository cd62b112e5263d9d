package org.tuneioc.spectrum;

import java.util.Arrays;

/**
 * The curve under a spectrum, in logarithms. Bumps are set aside; through the rest, each point takes the widest fit that
 * agrees with all narrower ones. So a plain floor is known very well, and a resonance, a step or a filter's edge is
 * still followed.
 */
final class Baseline {
    /** A point this many standard deviations above the running median is part of a bump. */
    private static final double BUMP = 2.5;

    /** Fits agree within this many standard errors. */
    private static final double AGREEMENT = 3;

    private static final int TRAIL_PASSES = 2;

    /** Three times the median of its neighbours: no hill in the floor has such a top. */
    private static final double SHARP_PEAK = 1.1;

    /** A lower top, as of a pickup that falls 3 dB to the band's edges, is left to the parabolas. */
    private static final double MIN_HILLTOP = 0.08;

    final double[] curve;

    /** Whether each point is noise alone. */
    final boolean[] quiet;

    private final Medians medians;
    private final LocalFit fit;
    private final boolean[] beyondTrails;
    private final double[] level;
    private final double[] median;

    Baseline(int capacity) {
        curve = new double[capacity];
        quiet = new boolean[capacity];
        medians = new Medians(capacity);
        fit = new LocalFit(capacity);
        beyondTrails = new boolean[capacity];
        level = new double[capacity];
        median = new double[capacity];
    }

    /**
     * Fits the curve.
     *
     * @param noise the standard deviation of one point
     * @param reach how many points to each side must be looked at to see past a sideband
     */
    void fit(double[] points, int length, double noise, int reach) {
        // The wider reach allows for a sideband that moves, or is wider than expected.
        int wideReach = Math.min(length / 2, Math.max(reach, length / 8));
        findBumps(points, length, noise, wideReach);
        releaseRisingEnd(points, 0, 1, length, noise);
        releaseRisingEnd(points, length - 1, -1, length, noise);
        if (fitPlain(points, length, noise, wideReach)) {
            return;
        }
        fit.load(points, quiet, length);
        medians.running(points, length, reach, median);
        for (int i = 0; i < length; i++) {
            curve[i] = floorAt(i, points, length, noise, reach, wideReach);
            double rise = hilltop(i, length, reach);
            if (rise > Math.max(MIN_HILLTOP, 2 * noise)) {
                curve[i] = Math.max(curve[i], Math.min(points[i], median[i] + rise));
            }
        }
        passUnderSharpPeaks(points, length, noise, wideReach);
    }

    /** A floor that climbed the skirts of the strongest line would let a weaker one beat it. */
    private void passUnderSharpPeaks(double[] points, int length, double noise, int reach) {
        int end = 0;
        for (int i = 0; i < length; i = Math.max(i + 1, end)) {
            if (!quiet[i] && points[i] > median[i] + SHARP_PEAK + AGREEMENT * noise) {
                if (end == 0) {
                    medians.running(points, length, 2 * reach, level);
                }
                for (int below = i; below >= 0 && !quiet[below]; below--) {
                    curve[below] = level[below];
                }
                for (end = i + 1; end < length && !quiet[end]; end++) {
                    curve[end] = level[end];
                }
            }
        }
    }

    /**
     * Tries one straight line for the whole band, widening each bump down to it: a moving sideband leaves a trail in
     * the average, which a local fit would take for floor.
     */
    private boolean fitPlain(double[] points, int length, double noise, int reach) {
        for (int pass = 0; ; pass++) {
            fit.load(points, beyondTrails, length);
            if (!fit.fit(0, length) || 2 * (fit.freedom + 3) < length) {
                return false;
            }
            for (int i = 0; i < length; i++) {
                curve[i] = points[0] + fit.valueAt(i, false);
            }
            if (pass == TRAIL_PASSES) {
                break;
            }
            for (int i = 1; i < length; i++) {
                int mirror = length - 1 - i;
                beyondTrails[i] &= beyondTrails[i - 1] || points[i] < curve[i] + noise;
                beyondTrails[mirror] &= beyondTrails[mirror + 1] || points[mirror] < curve[mirror] + noise;
            }
        }
        if (!fit.explains(noise) || fit.bend > AGREEMENT * AGREEMENT * noise * noise || !areTrails(length, reach)) {
            return false;
        }
        System.arraycopy(beyondTrails, 0, quiet, 0, length);
        return true;
    }

    /** What is longer than a trail, or runs far in from an end of the band, is the floor's own shape. */
    private boolean areTrails(int length, int reach) {
        int run = 0;
        for (int i = 0; i < length; i++) {
            run = beyondTrails[i] ? 0 : run + 1;
            if (run > (run == i + 1 || i == length - 1 ? reach / 2 : 3 * reach)) {
                return false;
            }
        }
        return true;
    }

    /** A median cuts the top off a hill. This is as much of it as the slopes beyond a sideband's reach explain. */
    private double hilltop(int at, int length, int reach) {
        double left = median[Math.max(0, at - reach)];
        double right = median[Math.min(length - 1, at + reach)];
        double farLeft = median[Math.max(0, at - 2 * reach)];
        double farRight = median[Math.min(length - 1, at + 2 * reach)];
        double bulge = median[at] - (left + right) / 2;
        return median[at] < Math.max(left, right) ? 0 : Math.min(bulge, (left - farLeft + right - farRight) / 6);
    }

    private void findBumps(double[] points, int length, double noise, int reach) {
        double slope = slope(points, length);
        for (int i = 0; i < length; i++) {
            level[i] = points[i] - slope * i;
        }
        medians.running(level, length, reach, median);
        Arrays.fill(quiet, 0, length, true);
        fit.load(median, quiet, length);
        markBumps(length, noise);
        System.arraycopy(quiet, 0, beyondTrails, 0, length);
        // A second pass without the floor's bend, or a sideband in a valley would stay under the median.
        for (int i = 0; i < length; i++) {
            level[i] -= fit.fit(i, 3 * reach) ? fit.parabola : 0;
        }
        medians.running(level, length, reach, median);
        markBumps(length, noise);
    }

    private void markBumps(int length, double noise) {
        for (int i = 0; i < length; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(length - 1, i + 1);
            double excess = level[i] - median[i];
            double wide = (level[before] - median[before] + excess + level[after] - median[after]) / Math.sqrt(3);
            if (Math.max(excess, wide) > BUMP * noise) {
                Arrays.fill(quiet, before, after + 1, false);
            }
        }
    }

    /** What rises all the way to an end of the band is the floor. */
    private void releaseRisingEnd(double[] points, int end, int inwards, int length, double noise) {
        double lowest = points[end];
        for (int i = end; i >= 0 && i < length && !quiet[i]; i += inwards) {
            if (points[i] > lowest + AGREEMENT * noise) {
                return;
            }
            lowest = Math.min(lowest, points[i]);
        }
        for (int i = end; i >= 0 && i < length && !quiet[i]; i += inwards) {
            quiet[i] = true;
        }
    }

    private double floorAt(int at, double[] points, int length, double noise, int reach, int wideReach) {
        double best = quiet[at] ? points[at] - points[0] : Double.NaN;
        double low = quiet[at] ? best - 2 * AGREEMENT * noise : Double.NEGATIVE_INFINITY;
        double high = quiet[at] ? best + 2 * AGREEMENT * noise : Double.POSITIVE_INFINITY;
        int width = 4;
        for (; width < 2 * length; width *= 2) {
            if (!fit.fit(at, width)) {
                continue;
            }
            if (!fit.explains(noise) || fit.parabola < low || fit.parabola > high) {
                break;
            }
            low = Math.max(low, fit.parabola - AGREEMENT * noise * fit.parabolaError);
            high = Math.min(high, fit.parabola + AGREEMENT * noise * fit.parabolaError);
            best = fit.valueAt(at, fit.bend > 4 * noise * noise);
        }
        if (quiet[at] || (!Double.isNaN(best) && width > 2 * wideReach)) {
            return points[0] + best;
        }
        // A bump on an uneven floor may be part of that floor: only what is as narrow as a sideband stands out.
        int narrow = Math.min(reach, Math.max(2, Math.min(at, length - 1 - at)));
        return medians.of(points, Math.max(0, at - narrow), Math.min(length, at + narrow + 1));
    }

    /** The median over pairs of points a third of the length apart. */
    private double slope(double[] points, int length) {
        int step = Math.max(1, length / 3);
        for (int i = 0; i + step < length; i++) {
            level[i] = (points[i + step] - points[i]) / step;
        }
        return medians.of(level, 0, length - step);
    }
}
