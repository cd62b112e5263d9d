package org.tuneioc.spectrum;

/** Least-squares lines and parabolas through any stretch of chosen points, each in constant time. */
final class LocalFit {
    /** The latest parabola at the point asked for, and its standard error in units of one point's noise. */
    double parabola;

    double parabolaError;

    /** By how much the parabola lowers the line's sum of squared residuals. */
    double bend;

    int freedom;

    // The fit is mean + slope x + curvature u, for x about its mean x1, and u = x² less its mean x2 and its part along
    // x.
    private double x1;
    private double x2;
    private double along;
    private double mean;
    private double slope;
    private double curvature;
    private double misfit;

    /** Running sums of 1, x, x², x³, x⁴, y, xy, x²y and y². */
    private static final int TERMS = 9;

    private final double[] sums;
    private int length;

    LocalFit(int capacity) {
        sums = new double[(capacity + 1) * TERMS];
    }

    void load(double[] points, boolean[] chosen, int count) {
        length = count;
        for (int i = 0; i < count; i++) {
            int from = i * TERMS;
            int to = from + TERMS;
            double weight = chosen[i] ? 1 : 0;
            double power = weight;
            for (int term = 0; term < 5; term++, power *= i) {
                sums[to + term] = sums[from + term] + power;
            }
            double y = weight * (points[i] - points[0]);
            sums[to + 5] = sums[from + 5] + y;
            sums[to + 6] = sums[from + 6] + y * i;
            sums[to + 7] = sums[from + 7] + y * i * i;
            sums[to + 8] = sums[from + 8] + y * y;
        }
    }

    /** Fits the chosen points within {@code reach}, relative to the first point; false if they are fewer than five. */
    boolean fit(int at, int reach) {
        int from = Math.max(0, at - reach) * TERMS;
        int to = Math.min(length, at + reach + 1) * TERMS;
        double n = sums[to] - sums[from];
        if (n < 5) {
            return false;
        }
        double perPoint = 1 / n;
        x1 = (sums[to + 1] - sums[from + 1]) * perPoint;
        x2 = (sums[to + 2] - sums[from + 2]) * perPoint;
        mean = (sums[to + 5] - sums[from + 5]) * perPoint;
        double xx = n * (x2 - x1 * x1);
        double xx2 = sums[to + 3] - sums[from + 3] - n * x1 * x2;
        double xy = sums[to + 6] - sums[from + 6] - n * x1 * mean;
        double perXx = 1 / xx;
        along = xx2 * perXx;
        double perUu = 1 / (sums[to + 4] - sums[from + 4] - n * x2 * x2 - along * xx2);
        double uy = sums[to + 7] - sums[from + 7] - n * x2 * mean - along * xy;
        double x = at - x1;
        double u = (double) at * at - x2 - along * x;
        slope = xy * perXx;
        curvature = uy * perUu;
        bend = uy * curvature;
        parabola = valueAt(at, true);
        parabolaError = Math.sqrt(perPoint + x * x * perXx + u * u * perUu);
        misfit = sums[to + 8] - sums[from + 8] - n * mean * mean - xy * slope - bend;
        freedom = (int) n - 3;
        return true;
    }

    /** The latest parabola, or the latest line, anywhere. */
    double valueAt(int at, boolean bent) {
        double x = at - x1;
        return mean + slope * x + (bent ? curvature * ((double) at * at - x2 - along * x) : 0);
    }

    /** Whether the latest parabola's residuals could be this noise: chi-square within three standard deviations. */
    boolean explains(double noise) {
        return misfit <= (freedom + 3 * Math.sqrt(2.0 * freedom)) * noise * noise;
    }
}
