package org.tuneioc.spectrum;

/** Least-squares lines and parabolas through any stretch of chosen points, each in constant time. */
final class LocalFit {
    // The latest fit, at the point asked for. Errors are in units of one point's noise.
    double line;
    double lineError;
    double parabola;
    double parabolaError;

    /** The sum of the parabola's squared residuals, and its degrees of freedom. */
    double misfit;

    int freedom;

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
        double x1 = (sums[to + 1] - sums[from + 1]) * perPoint;
        double x2 = (sums[to + 2] - sums[from + 2]) * perPoint;
        double mean = (sums[to + 5] - sums[from + 5]) * perPoint;
        // Sums of products about the means, with u for x² less its part along x.
        double xx = n * (x2 - x1 * x1);
        double xx2 = sums[to + 3] - sums[from + 3] - n * x1 * x2;
        double xy = sums[to + 6] - sums[from + 6] - n * x1 * mean;
        double perXx = 1 / xx;
        double along = xx2 * perXx;
        double perUu = 1 / (sums[to + 4] - sums[from + 4] - n * x2 * x2 - along * xx2);
        double uy = sums[to + 7] - sums[from + 7] - n * x2 * mean - along * xy;
        double x = at - x1;
        double u = (double) at * at - x2 - along * x;
        line = mean + x * xy * perXx;
        parabola = line + u * uy * perUu;
        lineError = Math.sqrt(perPoint + x * x * perXx);
        parabolaError = Math.sqrt(perPoint + x * x * perXx + u * u * perUu);
        misfit = sums[to + 8] - sums[from + 8] - n * mean * mean - xy * xy * perXx - uy * uy * perUu;
        freedom = (int) n - 3;
        return true;
    }
}
