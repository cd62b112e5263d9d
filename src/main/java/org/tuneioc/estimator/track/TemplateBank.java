package org.tuneioc.estimator.track;

import java.util.Arrays;
import org.tuneioc.kernel.Kernels;
import org.tuneioc.kernel.Peaks;
import org.tuneioc.spectrum.Vectors;

/**
 * The likelihood of the tune near the prediction, averaged over line shapes that are weighted by recent evidence. Beside
 * the learned shape stand challengers with a line on top: the learner cannot see a line until the tune is known to its
 * width, and the tune is not known so well until the line is used. On a strong sideband they rest: the learner then
 * sees a line by itself, and they would take a synchrotron satellite for one.
 */
final class TemplateBank {
    /** The learned shape, its broad part alone, a sideband of the expected width, then the challengers. */
    private static final int LEARNED = 0;

    private static final int BROAD = 1;
    private static final int EXPECTED = 2;
    private static final int CHALLENGER = 3;

    /** A challenger's width in line widths, and its strength in nats per window. */
    private static final double[] LINE_WIDTHS = {1, 1, 3, 8};

    private static final double[] LINE_NATS = {4, 60, 12, 12};
    private static final int SHAPES = CHALLENGER + LINE_WIDTHS.length;
    private static final int ROW = Nodes.MAX_COUNT;
    private static final double EXPECTED_NATS = 1.2;

    /** Of each other shape on a new sideband, against 1 for the learned one. */
    private static final double FIRST_WEIGHT = 0.05;

    /** The chance per window of a change to each other shape, and back to the learned one. */
    private static final double CHANGE = 0.002;

    private static final double RETURN = 0.02;

    /** At each node, over {@code exp(logScale)}. */
    final float[] likelihood = new float[Nodes.MAX_COUNT];

    double logScale;

    private final Template[] templates = new Template[SHAPES];

    /** A row for each shape. */
    private final float[] ratios = new float[SHAPES * ROW];

    private final float[] row = new float[ROW];
    private final double[] weight = new double[SHAPES];
    private final boolean[] inUse = new boolean[SHAPES];
    private final LineShape trial = new LineShape();

    TemplateBank() {
        Arrays.setAll(templates, shape -> new Template());
    }

    void restart() {
        Arrays.fill(weight, FIRST_WEIGHT);
        weight[LEARNED] = 1;
    }

    /** Builds the templates. A moving line is widened by its slope, in tune per window. */
    void shape(ShapeLearner learner, Evidence evidence, double slope) {
        double looks = learner.looksAtTune();
        double slopeCells = slope / evidence.cellWidth;
        LineShape broad = learner.broad;
        templates[BROAD].set(broad);
        inUse[BROAD] = true;
        inUse[LEARNED] = learner.narrow.height > 0;
        if (inUse[LEARNED]) {
            templates[LEARNED].set(learner.narrow, templates[BROAD]);
        }
        trial.setStrength(EXPECTED_NATS, evidence.nominalCells, looks);
        templates[EXPECTED].set(trial);
        inUse[EXPECTED] = true;
        for (int c = 0; c < LINE_WIDTHS.length; c++) {
            double still = LINE_WIDTHS[c] * evidence.lineCells;
            trial.setStrength(LINE_NATS[c], Math.sqrt(still * still + slopeCells * slopeCells / 12), looks);
            trial.height *= 1 + broad.height;
            inUse[CHALLENGER + c] = trial.cells < 0.6 * broad.cells && !learner.isGrainy();
            if (inUse[CHALLENGER + c]) {
                templates[CHALLENGER + c].set(trial, templates[BROAD]);
            }
        }
    }

    void evaluate(Evidence evidence, Nodes nodes) {
        int count = nodes.count;
        Arrays.fill(ratios, BROAD * ROW, BROAD * ROW + count, 0);
        templates[BROAD].addTo(evidence, nodes, ratios, BROAD * ROW);
        for (int s = 0; s < SHAPES; s++) {
            if (s == EXPECTED) {
                Arrays.fill(ratios, s * ROW, s * ROW + count, 0);
            } else if (s != BROAD) {
                System.arraycopy(ratios, BROAD * ROW, ratios, s * ROW, count);
            }
            if (s != BROAD && inUse[s]) {
                templates[s].addTo(evidence, nodes, ratios, s * ROW);
            }
        }
        advanceWeights();
        logScale = Kernels.fits(ROW, count) ? nativeMix(ratios, SHAPES, count, weight, likelihood) : mix(count);
    }

    /** Turns the logarithms into ratios over the highest of them, which it returns, and averages those. */
    private float mix(int count) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int s = 0; s < SHAPES; s++) {
            highest = Peaks.top(ratios, s * ROW, s * ROW + count, highest);
        }
        Arrays.fill(likelihood, 0, count, 0);
        for (int s = 0; s < SHAPES; s++) {
            for (int i = 0; i < count; i++) {
                row[i] = ratios[s * ROW + i] - highest;
            }
            Floats.exp(row, count);
            Vectors.addScaled(likelihood, (float) weight[s], row, count);
            System.arraycopy(row, 0, ratios, s * ROW, count);
        }
        return highest;
    }

    /** Reweighs the shapes by how well each explained the window, given the predicted mass at each node. */
    void reweigh(float[] predictedMass, int count) {
        if (Kernels.fits(Math.min(ROW, predictedMass.length), count)) {
            nativeReweigh(ratios, SHAPES, count, predictedMass, weight);
            return;
        }
        for (int s = 0; s < SHAPES; s++) {
            float explained = 0;
            for (int i = 0; i < count; i++) {
                explained += predictedMass[i] * ratios[s * ROW + i];
            }
            weight[s] *= explained + Float.MIN_NORMAL;
        }
    }

    /** The share of the weight that the challengers in use hold. */
    double trialShare() {
        double total = 0;
        double trials = 0;
        for (int s = 0; s < SHAPES; s++) {
            total += weight[s];
            trials += s >= CHALLENGER && inUse[s] ? weight[s] : 0;
        }
        return total > 0 ? trials / total : 0;
    }

    private void advanceWeights() {
        double total = 0;
        for (double each : weight) {
            total += each;
        }
        double others = 0;
        for (int s = LEARNED + 1; s < SHAPES; s++) {
            weight[s] = weight[s] / total * (1 - RETURN - SHAPES * CHANGE) + CHANGE;
            others += weight[s];
        }
        weight[LEARNED] = 1 - others;
    }

    private static native float nativeMix(float[] ratios, int shapes, int count, double[] weight, float[] likelihood);

    private static native void nativeReweigh(float[] ratios, int shapes, int count, float[] mass, double[] weight);
}
