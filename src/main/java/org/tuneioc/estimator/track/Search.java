package org.tuneioc.estimator.track;

import java.util.Arrays;
import java.util.List;
import org.tuneioc.kernel.Convolution;
import org.tuneioc.kernel.Peaks;
import org.tuneioc.kernel.Sums;

/**
 * The probability of a sideband at every tune and slope of the search range, and of there being none. It is coarse and
 * learns nothing, so it costs the same on any data and cannot be led astray for long.
 */
final class Search {
    static final int MAX_CELLS = 512;

    /** A faint slow sideband, a clear one, and a narrow one. */
    private static final List<SearchLayer.Kind> KINDS = List.of(
            new SearchLayer.Kind(0.11, 1, 9, 0.16, 0.02f),
            new SearchLayer.Kind(1.5, 1, 19, 0.3, 0.03f),
            new SearchLayer.Kind(1.2, 0.3, 9, 0.25, 0.02f));

    /** Chances per window: a sideband appears, vanishes, jumps anywhere, or changes its kind and slope. */
    private static final double APPEAR = 7e-4;

    private static final double VANISH = 3e-4;
    private static final double JUMP = 1e-4;
    private static final double CHANGE = 7e-4;

    /** Added to every cell, so that none decays into denormal numbers. */
    private static final float LEAST_MASS = 1e-15f;

    private final Convolution convolution = new Convolution();
    private final SearchLayer[] layers =
            KINDS.stream().map(kind -> new SearchLayer(kind, convolution)).toArray(SearchLayer[]::new);
    private final CoarseSpectrum spectrum = new CoarseSpectrum();
    private final float[] marginal = new float[MAX_CELLS];
    private final float[] born = new float[MAX_CELLS];
    private final float[] around = new float[MAX_CELLS];
    private final float[] nearness = new float[MAX_CELLS];
    private final double[] moments = new double[6];

    /** The masses of no sideband and of any. Divided by their sum, all masses are probabilities. */
    private double absent = 1;

    private double present;
    private boolean fresh = true;

    /** Every window of an empty ring restarts the search, which then has nothing to clear. */
    private boolean holdsMass;

    void restart() {
        for (int layer = 0; holdsMass && layer < layers.length; layer++) {
            layers[layer].clear();
        }
        holdsMass = false;
        Arrays.fill(marginal, 0);
        absent = 1;
        present = 0;
        fresh = true;
    }

    /** Starts again on a new axis, sure of a sideband at this tune. */
    void restartAt(Evidence evidence, double tune) {
        restart();
        spectrum.load(evidence);
        for (SearchLayer layer : layers) {
            layer.plant(spectrum.nearestCell(tune), 1f / layers.length);
        }
        absent = 0;
        present = 1;
        fresh = false;
        holdsMass = true;
    }

    void update(Evidence evidence, double steps) {
        spectrum.load(evidence);
        int cells = spectrum.cells;
        double scale = 1 / (absent + present);
        double appear = fresh ? 0.5 : APPEAR;
        double jump = Math.min(0.5, JUMP * steps * steps);
        double anywhere = scale * (appear * absent + jump * present) / Math.max(1, spectrum.coveredCells);
        float perCell = (float) (anywhere / layers.length);
        float inPlace = (float) (scale * CHANGE / layers.length);
        for (int i = 0; i < cells; i++) {
            born[i] = perCell * spectrum.covered[i] + inPlace * marginal[i] + LEAST_MASS;
        }
        Arrays.fill(marginal, 0, cells, 0);
        for (SearchLayer layer : layers) {
            layer.update(spectrum, steps, (float) (scale * (1 - VANISH - jump - CHANGE)), born, marginal);
        }
        absent = scale * ((1 - appear) * absent + VANISH * present) + LEAST_MASS;
        present = Sums.of(marginal, 0, cells);
        fresh &= spectrum.coveredCells == 0;
        holdsMass = true;
    }

    /** How far apart, in tune, two sidebands must be to count as two. */
    double resolution() {
        return radius() * spectrum.cellWidth;
    }

    private int radius() {
        return (int) Math.max(3, Math.rint(2 * spectrum.sidebandCells));
    }

    /** The probability of a sideband within the resolution of this tune. */
    double massNear(double tune) {
        int cell = spectrum.nearestCell(tune);
        return Sums.of(marginal, Math.max(0, cell - radius()), Math.min(spectrum.cells, cell + radius() + 1))
                / (absent + present);
    }

    /** The probability of a sideband anywhere. */
    double mass() {
        return present / (absent + present);
    }

    /** Describes the likeliest sideband that is in band now. Returns false if nothing is in band. */
    boolean find(Candidate found) {
        int peak = peak();
        if (peak < 0) {
            return false;
        }
        Arrays.fill(moments, 0);
        for (SearchLayer layer : layers) {
            layer.addMoments(
                    Math.max(0, peak - radius()), Math.min(spectrum.cells, peak + radius() + 1), peak, moments);
        }
        double mass = moments[0];
        double x = moments[1] / mass;
        double v = moments[2] / mass;
        double width = spectrum.cellWidth;
        found.mass = mass / (absent + present);
        found.tune = spectrum.firstTune + (peak + x) * width;
        found.slope = v * width;
        found.tuneVariance = (moments[3] / mass - x * x + 0.25) * width * width;
        found.covariance = (moments[4] / mass - x * v) * width * width;
        found.slopeVariance = (moments[5] / mass - v * v) * width * width;
        return true;
    }

    /** The covered cell with the most mass around it, its own counting for more; -1 if none is covered. */
    private int peak() {
        int cells = spectrum.cells;
        int half = radius() / 2;
        Arrays.fill(nearness, 0, half + 1, 1);
        nearness[0] += half;
        convolution.run(marginal, cells, nearness, half, around);
        for (int i = 0; i < cells; i++) {
            around[i] = spectrum.covered[i] * (around[i] + Float.MIN_NORMAL);
        }
        return Peaks.highest(around, 0, cells, 0);
    }
}
