package org.tuneioc.estimator.track;

import java.util.Arrays;
import org.tuneioc.kernel.Kernels;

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

    /** For a shape that stands on the noise alone. */
    void set(LineShape shape) {
        fitTo(shape);
        Arrays.fill(profile, 0, reach + 1, 0);
        shape.addTo(profile, reach);
        weigh();
    }

    /** For a shape that stands on that of another template. */
    void set(LineShape shape, Template pedestal) {
        fitTo(shape);
        int shared = Math.min(reach, pedestal.reach) + 1;
        System.arraycopy(pedestal.profile, 0, profile, 0, shared);
        Arrays.fill(profile, shared, reach + 1, 0);
        shape.addTo(profile, reach);
        weigh();
        for (int d = 0; d < shared; d++) {
            excessWeight[d] -= pedestal.excessWeight[d];
            looksWeight[d] -= pedestal.looksWeight[d];
        }
    }

    private void fitTo(LineShape shape) {
        reach = shape.reach();
        stride = Math.max(1, (int) (shape.cells / (shape.height > 1 ? 2.5 : 1.5)));
    }

    private void weigh() {
        for (int d = 0; d <= reach; d++) {
            double weight = profile[d] / (1 + profile[d]);
            excessWeight[d] = (float) weight;
            looksWeight[d] = (float) (weight - Math.log(1 + profile[d]));
        }
    }

    /** Adds each node's log-likelihood ratio to a row: exact at every few cells, and a cubic spline between them. */
    void addTo(Evidence evidence, Nodes nodes, float[] logRatio, int row) {
        int first = (int) Math.floor(nodes.centreCell + nodes.offset[0]) - stride;
        float origin = (float) (nodes.centreCell - first);
        float perCell = 1f / stride;
        int count = (int) ((origin + nodes.offset[nodes.count - 1]) * perCell) + 3;
        if (Kernels.fits(knots.length, 4, count)
                && Kernels.fits(2 * knots.length, (long) count * stride)
                && Kernels.fits(Integer.MAX_VALUE / 2, Math.abs((long) first))
                && Kernels.fits(logRatio.length, row, row + nodes.count)) {
            nativeAddTo(
                    evidence.excess,
                    evidence.looks,
                    evidence.cells,
                    excessWeight,
                    looksWeight,
                    reach,
                    first,
                    stride,
                    count,
                    origin,
                    nodes.offset,
                    nodes.count,
                    logRatio,
                    row);
            return;
        }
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
            logRatio[row + i] += b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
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

    private static native void nativeAddTo(
            float[] excess,
            float[] looks,
            int cells,
            float[] excessWeight,
            float[] looksWeight,
            int reach,
            int first,
            int stride,
            int knots,
            float origin,
            float[] offset,
            int nodes,
            float[] logRatio,
            int row);
}
