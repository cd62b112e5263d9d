package org.tuneioc.estimator.track;

import java.util.Arrays;
import org.tuneioc.estimator.Estimate;

/**
 * Follows one sideband with interacting motion models, from a standing tune to a fast sweep. Each holds a Gaussian,
 * which every window multiplies by the exact likelihood and reduces to a Gaussian again.
 */
final class Follower {
    /** From slow to fast. The last is a sudden step, which lasts one window. */
    private static final Motion[] MOTIONS = {
        new Motion(3e-7, 20, 20),
        new Motion(5e-6, 50, 300),
        new Motion(3e-5, 30, 200),
        new Motion(2e-4, 15, 100),
        new Motion(3e-5, 30, 200)
    };

    private static final int MODELS = MOTIONS.length;
    private static final int STEP = MODELS - 1;

    /** The chance per window of a step. */
    private static final double SUDDEN = 5e-5;

    /** The chance per window of going from one model (row) to another; the diagonal takes the rest. */
    private static final double[][] CHANGE = {
        {0, 4e-3, 3e-4, 3e-5, SUDDEN},
        {2e-3, 0, 1e-3, 3e-5, SUDDEN},
        {0, 2e-2, 0, 3e-3, SUDDEN},
        {0, 0, 3e-2, 0, SUDDEN},
        {0.3, 0.4, 0.2, 0.1, 0}
    };

    private static final double[] FIRST_WEIGHT = {0.3, 0.6, 0.08, 0.02, 1e-4};

    /** All models together, without the past. */
    final Belief mean = new Belief();

    /** The square of the latest window's correction to the tune, over what the models expected of it. */
    double surprise;

    private final double[] weight = new double[MODELS];
    private final double[] nextWeight = new double[MODELS];
    private final Nodes nodes = new Nodes();
    private final Moments moments = new Moments(MODELS);
    private Belief[] beliefs = new Belief[MODELS];
    private Belief[] spare = new Belief[MODELS];

    /** How many past windows belong to this sideband and are still to be delivered. */
    private int past;

    Follower() {
        Arrays.setAll(beliefs, model -> new Belief());
        Arrays.setAll(spare, model -> new Belief());
    }

    /** Starts from what the search found, claiming some past windows. */
    void seed(Candidate found, int claimed, Backlog backlog) {
        past = claimed;
        for (int m = 0; m < MODELS; m++) {
            beliefs[m].seed(found, MOTIONS[m].accelerationRms(), past, backlog);
            weight[m] = FIRST_WEIGHT[m];
        }
        combine(1);
    }

    void stretch(double ratio) {
        for (Belief belief : beliefs) {
            belief.stretch(ratio, past);
        }
    }

    /** Moves on by some windows, keeping at most {@code pending} past ones. A sudden step has the given rms. */
    void predict(double steps, double stepRms, int pending) {
        int kept = Math.max(0, Math.min(past, pending - 1));
        past = Math.min(past + 1, pending);
        for (int to = 0; to < MODELS; to++) {
            double total = 0;
            for (int from = 0; from < MODELS; from++) {
                double inflow = weight[from] * chance(from, to, steps);
                if (inflow > 0 && total == 0) {
                    spare[to].copyFrom(beliefs[from], kept);
                } else if (inflow > 1e-5 * total) {
                    spare[to].blend(beliefs[from], inflow / (total + inflow), kept);
                }
                total += inflow;
            }
            nextWeight[to] = total;
        }
        for (int m = 0; m < MODELS; m++) {
            beliefs[m].follow(spare[m], past);
            beliefs[m].predict(MOTIONS[m], steps, m == STEP ? stepRms * stepRms : 0, past);
            weight[m] = nextWeight[m];
        }
        combine(1);
    }

    private static double chance(int from, int to, double steps) {
        double leaving = 0;
        for (double away : CHANGE[from]) {
            leaving += away;
        }
        double scale = steps / (1 + leaving * (steps - 1));
        return from == to ? Math.max(0, 1 - scale * leaving) : scale * CHANGE[from][to];
    }

    /** Takes a window in. Returns the log-likelihood ratio of the sideband, as predicted, against noise alone. */
    double update(Evidence evidence, TemplateBank bank) {
        placeNodes(evidence);
        bank.evaluate(evidence, nodes);
        double cell = evidence.cellWidth;
        for (int m = 0; m < MODELS; m++) {
            moments.set(m, (beliefs[m].q - mean.q) / cell, beliefs[m].qq / (cell * cell), weight[m]);
        }
        moments.take(nodes, bank.likelihood);
        double total = 0;
        double corrected = 0;
        double expected = 0;
        for (int m = 0; m < MODELS; m++) {
            double share = m == STEP ? 0 : weight[m];
            corrected += share * moments.shift(m) * moments.shift(m) * cell * cell;
            expected += share * beliefs[m].qq * (1 - moments.shrink(m));
            beliefs[m].update(beliefs[m].q + moments.shift(m) * cell, beliefs[m].qq * moments.shrink(m), past);
            weight[m] *= moments.likelihood(m);
            total += weight[m];
        }
        surprise = expected > 0 ? corrected / expected : 1;
        bank.reweigh(moments.predictedMass, nodes.count);
        combine(total);
        return Math.log(total) + bank.logScale;
    }

    private void placeNodes(Evidence evidence) {
        double narrowest = Double.MAX_VALUE;
        double reach = 0;
        for (Belief belief : beliefs) {
            double sigma = Math.sqrt(belief.qq);
            narrowest = Math.min(narrowest, sigma);
            reach = Math.max(reach, Math.abs(belief.q - mean.q) + 3.5 * sigma);
        }
        nodes.place(evidence.cellOf(mean.q), narrowest / evidence.cellWidth / 2, reach / evidence.cellWidth);
    }

    private void combine(double total) {
        double sum = 0;
        for (int m = 0; m < MODELS; m++) {
            weight[m] = Math.max(1e-12, weight[m] / total);
            sum += weight[m];
            if (m == 0) {
                mean.copyPresent(beliefs[m]);
            } else {
                mean.blend(beliefs[m], weight[m] / sum, 0);
            }
        }
    }

    /** Writes the tune and sigma of the window {@code age + 1} before the present one; -1 is the present. */
    void recall(int age, double scale, double addedVariance, Estimate estimate) {
        if (age < 0) {
            estimate.tune = mean.q;
            estimate.sigma = Math.sqrt(scale * mean.qq + addedVariance);
            return;
        }
        double total = 0;
        double first = 0;
        double second = 0;
        for (int m = 0; m < MODELS; m++) {
            double apart = beliefs[m].pastTune[age] - mean.q;
            total += weight[m];
            first += weight[m] * apart;
            second += weight[m] * (beliefs[m].pastVariance[age] + apart * apart);
        }
        double shift = first / total;
        estimate.tune = mean.q + shift;
        estimate.sigma = Math.sqrt(scale * Math.max(0, second / total - shift * shift) + addedVariance);
    }
}
