package org.tuneioc.ripple;

/** Takes the tune's programme out of a series, by parabolas that are fitted under a sliding Gaussian. */
final class Trend {
    /** In slots: the Gaussian's rms width, how far it reaches, and the distance from one parabola to the next. */
    private static final double WIDTH = 40;

    private static final int REACH = 160;
    private static final int STEP = 16;
    private static final double[] KERNEL = new double[REACH + 1];

    static {
        for (int d = 0; d <= REACH; d++) {
            KERNEL[d] = Math.exp(-d * d / (2 * WIDTH * WIDTH));
        }
    }

    private Trend() {}

    /** The share of a sine's amplitude that is left, at so many cycles per slot. */
    static double passed(double frequency) {
        double u = Math.pow(2 * Math.PI * frequency * WIDTH, 2) / 2;
        return u > 30 ? 1 : 1 - (1 + u) * Math.exp(-u);
    }

    static void remove(double[] values, double[] weights) {
        double[] trend = new double[values.length];
        for (int centre = 0; centre < values.length + STEP; centre += STEP) {
            double[] parabola = fit(values, weights, centre);
            for (int i = Math.max(0, centre - STEP); i < Math.min(values.length, centre + STEP); i++) {
                double x = (i - centre) / WIDTH;
                double share = 1 - (double) Math.abs(i - centre) / STEP;
                trend[i] += share * (parabola[0] + x * (parabola[1] + x * parabola[2]));
            }
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = weights[i] > 0 ? values[i] - trend[i] : 0;
        }
    }

    /** By orthogonal polynomials; an order that the points do not determine is left out. */
    private static double[] fit(double[] values, double[] weights, int centre) {
        double[] moments = new double[5];
        double[] sums = new double[3];
        for (int i = Math.max(0, centre - REACH); i < Math.min(values.length, centre + REACH + 1); i++) {
            double x = (i - centre) / WIDTH;
            double w = weights[i] * KERNEL[Math.abs(i - centre)];
            double wx = w * x;
            double wxx = wx * x;
            moments[0] += w;
            moments[1] += wx;
            moments[2] += wxx;
            moments[3] += wxx * x;
            moments[4] += wxx * x * x;
            sums[0] += w * values[i];
            sums[1] += wx * values[i];
            sums[2] += wxx * values[i];
        }
        if (moments[0] == 0) {
            return new double[3];
        }
        double least = 1e-6 * moments[0];
        double mean = moments[1] / moments[0];
        double square = moments[2] / moments[0];
        double linearNorm = moments[2] - mean * moments[1];
        double linearSum = sums[1] - mean * sums[0];
        double overlap = linearNorm > least ? (moments[3] - mean * moments[2]) / linearNorm : 0;
        double bendNorm = moments[4] - square * moments[2] - overlap * overlap * linearNorm;
        double bend = bendNorm > least ? (sums[2] - square * sums[0] - overlap * linearSum) / bendNorm : 0;
        double slope = (linearNorm > least ? linearSum / linearNorm : 0) - bend * overlap;
        return new double[] {sums[0] / moments[0] - slope * mean - bend * square, slope, bend};
    }
}
