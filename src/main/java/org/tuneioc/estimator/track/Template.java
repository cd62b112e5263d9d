package org.tuneioc.estimator.track;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Whittle log-likelihood ratio of a line shape against what lies under it. For a profile r over the noise, a cell
 * with power S and L looks gives S r / (1 + r) - L ln(1 + r).
 */
final class Template {
    static final int MAX_REACH = (int) (4 * LineShape.MAX_CELLS);

    /** By distance from the centre: what the excess and the looks of a cell are multiplied with. */
    final float[] excessWeight = new float[MAX_REACH + 1];

    final float[] looksWeight = new float[MAX_REACH + 1];

    int reach;

    private final double[] profile = new double[MAX_REACH + 1];
    private final float[] knots = new float[2 * Nodes.MAX_REACH_CELLS + 8];
    private int stride;

    /** For a shape that stands on the noise alone, or else on another. */
    void set(LineShape shape, @Nullable LineShape pedestal) {
        reach = shape.reach();
        stride = Math.max(1, (int) (shape.cells / (shape.height > 1 ? 2.5 : 1.5)));
        Arrays.fill(profile, 0, reach + 1, 0);
        Arrays.fill(excessWeight, 0, reach + 1, 0);
        Arrays.fill(looksWeight, 0, reach + 1, 0);
        if (pedestal != null) {
            pedestal.addTo(profile, reach);
            accumulate(-1);
        }
        shape.addTo(profile, reach);
        accumulate(1);
    }

    private void accumulate(int sign) {
        for (int d = 0; d <= reach; d++) {
            double weight = profile[d] / (1 + profile[d]);
            excessWeight[d] += (float) (sign * weight);
            looksWeight[d] += (float) (sign * (weight - Math.log(1 + profile[d])));
        }
    }

    /** Adds the log-likelihood ratio at each node: exact at every few cells, and a cubic spline between them. */
    void addTo(Evidence evidence, Nodes nodes, float[] logRatio) {
        int first = (int) Math.floor(nodes.centreCell + nodes.offset[0]) - stride;
        float origin = (float) (nodes.centreCell - first);
        float perCell = 1f / stride;
        int count = (int) ((origin + nodes.offset[nodes.count - 1]) * perCell) + 3;
        for (int k = 0; k < count; k++) {
            knots[k] = at(evidence, first + k * stride);
        }
        for (int i = 0; i < nodes.count; i++) {
            float position = (origin + nodes.offset[i]) * perCell;
            int k = Math.max(1, (int) position);
            float t = position - k;
            float a = knots[k - 1];
            float b = knots[k];
            float c = knots[k + 1];
            float d = knots[k + 2];
            logRatio[i] += b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
        }
    }

    private float at(Evidence evidence, int cell) {
        float[] excess = evidence.excess;
        float[] looks = evidence.looks;
        float sum = 0;
        if (cell >= reach && cell + reach < evidence.cells) {
            sum = excess[cell] * excessWeight[0] + looks[cell] * looksWeight[0];
            for (int d = 1; d <= reach; d++) {
                sum += (excess[cell - d] + excess[cell + d]) * excessWeight[d]
                        + (looks[cell - d] + looks[cell + d]) * looksWeight[d];
            }
            return sum;
        }
        int last = Math.min(evidence.cells - 1, cell + reach);
        for (int i = Math.max(0, cell - reach); i <= last; i++) {
            int d = Math.abs(i - cell);
            sum += excess[i] * excessWeight[d] + looks[i] * looksWeight[d];
        }
        return sum;
    }
}
