package org.tuneioc.estimator.track;

import java.util.Arrays;
import org.tuneioc.kernel.Kernels;
import org.tuneioc.spectrum.Vectors;

/** The moments of several Gaussians over the nodes, before and after they are multiplied by a likelihood. In cells. */
final class Moments {
    // The columns of the table, which the native code shares.
    private static final int CENTRE = 0;
    private static final int STEEPNESS = 1;
    private static final int WEIGHT = 2;
    private static final int PRIOR = 3;
    private static final int POSTERIOR = 6;
    private static final int BLUR = 9;
    private static final int COLUMNS = 10;

    /** The weighted sum of the Gaussians, by node. */
    final float[] predictedMass = new float[Nodes.MAX_COUNT];

    private final float[] mass = new float[Nodes.MAX_COUNT];
    private final double[] table;

    Moments(int models) {
        table = new double[models * COLUMNS];
    }

    void set(int model, double centre, double variance, double weight) {
        table[model * COLUMNS + CENTRE] = centre;
        table[model * COLUMNS + STEEPNESS] = -0.5 / variance;
        table[model * COLUMNS + WEIGHT] = weight;
    }

    void take(Nodes nodes, float[] likelihood) {
        if (Kernels.fits(Math.min(Nodes.MAX_COUNT, likelihood.length), nodes.count)) {
            nativeTake(table, table.length / COLUMNS, nodes.offset, nodes.span, likelihood, nodes.count, predictedMass);
            return;
        }
        Arrays.fill(predictedMass, 0, nodes.count, 0);
        for (int row = 0; row < table.length; row += COLUMNS) {
            take(row, nodes, likelihood);
        }
    }

    double likelihood(int model) {
        return table[model * COLUMNS + POSTERIOR] / table[model * COLUMNS + PRIOR];
    }

    /** Of the mean. Like {@link #shrink} it is against the prior on the same nodes, so a flat likelihood changes nothing. */
    double shift(int model) {
        return mean(model * COLUMNS + POSTERIOR) - mean(model * COLUMNS + PRIOR);
    }

    /** The factor on the variance. */
    double shrink(int model) {
        int row = model * COLUMNS;
        double floor = table[row + BLUR] / table[row + POSTERIOR] / 12;
        return Math.max(floor, variance(row + POSTERIOR)) / Math.max(floor, variance(row + PRIOR));
    }

    private double mean(int at) {
        return table[at + 1] / table[at];
    }

    private double variance(int at) {
        return table[at + 2] / table[at] - mean(at) * mean(at);
    }

    private void take(int row, Nodes nodes, float[] likelihood) {
        float[] offset = nodes.offset;
        float centre = (float) table[row + CENTRE];
        float steepness = (float) table[row + STEEPNESS];
        for (int i = 0; i < nodes.count; i++) {
            mass[i] = steepness * (offset[i] - centre) * (offset[i] - centre);
        }
        Floats.exp(mass, nodes.count);
        Arrays.fill(table, row + PRIOR, row + COLUMNS, 0);
        for (int i = 0; i < nodes.count; i++) {
            mass[i] *= nodes.span[i];
            double after = (double) mass[i] * likelihood[i];
            add(row + PRIOR, mass[i], offset[i] - centre);
            add(row + POSTERIOR, after, offset[i] - centre);
            table[row + BLUR] += after * nodes.span[i] * nodes.span[i];
        }
        Vectors.addScaled(predictedMass, (float) (table[row + WEIGHT] / table[row + PRIOR]), mass, nodes.count);
    }

    private void add(int at, double share, double x) {
        table[at] += share;
        table[at + 1] += share * x;
        table[at + 2] += share * x * x;
    }

    private static native void nativeTake(
            double[] table, int models, float[] offset, float[] span, float[] likelihood, int count, float[] predicted);
}
