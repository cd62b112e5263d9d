package org.tuneioc.cycle;

/** Smooths evenly spaced readings, forwards and backwards, for a curve whose slope wanders as much as they suggest. */
final class CurveSmoother {
    /** The wander of the slope in one step, in cells per step, is sought between these. */
    private static final double LEAST_WANDER = 0.004;

    private static final double MOST_WANDER = 2;

    final double[] value;
    final double[] variance;

    private final double[] readings;
    private final double[] noise;

    /** After each reading: value, slope, and their three covariances. */
    private final double[][] states;

    CurveSmoother(double[] readings, double[] noise) {
        this.readings = readings;
        this.noise = noise;
        value = new double[readings.length];
        variance = new double[readings.length];
        states = new double[readings.length][5];
        double best = LEAST_WANDER;
        double bestLikelihood = Double.NEGATIVE_INFINITY;
        // Of two that fit about as well, the livelier is taken, because it cuts no corner.
        for (double wander = MOST_WANDER; wander >= LEAST_WANDER; wander /= 2) {
            double likelihood = forwards(wander * wander);
            if (likelihood > bestLikelihood + 0.5) {
                bestLikelihood = likelihood;
                best = wander;
            }
        }
        forwards(best * best);
        backwards(best * best);
    }

    /** Returns the log-likelihood of the readings. */
    private double forwards(double wander) {
        double[] state = {readings[0], 0, 100, 0, 4};
        double likelihood = 0;
        for (int i = 0; i < readings.length; i++) {
            double[] now = states[i];
            predict(state, wander, now);
            double total = now[2] + noise[i];
            double surprise = readings[i] - now[0];
            likelihood -= (Math.log(total) + surprise * surprise / total) / 2;
            now[0] += now[2] / total * surprise;
            now[1] += now[3] / total * surprise;
            now[4] -= now[3] * now[3] / total;
            now[3] *= noise[i] / total;
            now[2] *= noise[i] / total;
            state = now;
        }
        return likelihood;
    }

    private void backwards(double wander) {
        double[] ahead = new double[5];
        for (int i = readings.length - 1; i >= 0; i--) {
            double[] now = states[i];
            if (i + 1 < readings.length) {
                predict(now, wander, ahead);
                double det = ahead[2] * ahead[4] - ahead[3] * ahead[3];
                double a = ((now[2] + now[3]) * ahead[4] - now[3] * ahead[3]) / det;
                double b = (now[3] * ahead[2] - (now[2] + now[3]) * ahead[3]) / det;
                double c = ((now[3] + now[4]) * ahead[4] - now[4] * ahead[3]) / det;
                double d = (now[4] * ahead[2] - (now[3] + now[4]) * ahead[3]) / det;
                for (int k = 0; k < 5; k++) {
                    ahead[k] = states[i + 1][k] - ahead[k];
                }
                now[0] += a * ahead[0] + b * ahead[1];
                now[1] += c * ahead[0] + d * ahead[1];
                now[2] += a * a * ahead[2] + 2 * a * b * ahead[3] + b * b * ahead[4];
                now[3] += a * c * ahead[2] + (a * d + b * c) * ahead[3] + b * d * ahead[4];
                now[4] += c * c * ahead[2] + 2 * c * d * ahead[3] + d * d * ahead[4];
            }
            value[i] = now[0];
            variance[i] = now[2];
        }
    }

    private static void predict(double[] from, double wander, double[] to) {
        to[0] = from[0] + from[1];
        to[1] = from[1];
        to[2] = from[2] + 2 * from[3] + from[4] + wander / 3;
        to[3] = from[3] + from[4] + wander / 2;
        to[4] = from[4] + wander;
    }
}
