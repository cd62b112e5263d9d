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

    final double[] curve;

    /** Whether each point is noise alone. */
    final boolean[] quiet;

    private final Medians medians;
    private final LocalFit fit;
    private final double[] level;
    private final double[] median;

    Baseline(int capacity) {
        curve = new double[capacity];
        quiet = new boolean[capacity];
        medians = new Medians(capacity);
        fit = new LocalFit(capacity);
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
        releaseRisingEnd(points, 0, 1, length);
        releaseRisingEnd(points, length - 1, -1, length);
        fit.load(points, quiet, length);
        medians.running(points, length, reach, median);
        for (int i = 0; i < length; i++) {
            curve[i] = floorAt(i, points, length, noise, reach, wideReach);
            double rise = hilltop(i, length, reach);
            if (rise > AGREEMENT * noise) {
                curve[i] = Math.max(curve[i], Math.min(points[i], median[i] + rise));
            }
        }
    }

    /** A median cuts the top off a hill. This is as much of it as the slopes beyond a sideband's reach explain. */
    private double hilltop(int at, int length, int reach) {
        double left = median[Math.max(0, at - reach)];
        double right = median[Math.min(length - 1, at + reach)];
        double farLeft = median[Math.max(0, at - 2 * reach)];
        double farRight = median[Math.min(length - 1, at + 2 * reach)];
        return Math.min(median[at] - Math.max(left, right), (left - farLeft + right - farRight) / 6);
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
    private void releaseRisingEnd(double[] points, int end, int inwards, int length) {
        for (int i = end; i >= 0 && i < length && !quiet[i]; i += inwards) {
            int next = i + inwards;
            if (next < 0 || next >= length || points[next] > points[i]) {
                return;
            }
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
            double expected = fit.freedom + 4 * Math.sqrt(2.0 * fit.freedom);
            if (fit.misfit > expected * noise * noise || fit.parabola < low || fit.parabola > high) {
                break;
            }
            low = Math.max(low, fit.parabola - AGREEMENT * noise * fit.parabolaError);
            high = Math.min(high, fit.parabola + AGREEMENT * noise * fit.parabolaError);
            double bend = fit.parabola - fit.line;
            double bendVariance = fit.parabolaError * fit.parabolaError - fit.lineError * fit.lineError;
            best = bend * bend > 4 * noise * noise * bendVariance ? fit.parabola : fit.line;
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
