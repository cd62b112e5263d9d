package org.tuneioc.estimator.track;

import java.util.Arrays;
import org.tuneioc.kernel.Convolution;
import org.tuneioc.kernel.Kernels;
import org.tuneioc.kernel.Peaks;
import org.tuneioc.spectrum.Vectors;

/** A grid filter over tune and slope for one kind of sideband. Its numbers are probabilities, up to a common scale. */
final class SearchLayer {
    /**
     * @param nats the sideband's mean log-likelihood ratio per window
     * @param widthShare its width over the expected one
     * @param slopeStep between rows, in grid cells per window
     * @param turn the chance per window of going to each neighbouring slope
     */
    record Kind(double nats, double widthShare, int slopes, double slopeStep, float turn) {}

    /** Log-likelihood ratios above this are compressed, so that no single window can move the track. */
    private static final float TRUSTED_NATS = 5;

    private static final float MAX_NATS = 10;

    /** A new sideband's slope is most likely below this, in cells per window. */
    private static final double LIKELY_SLOPE = 0.3;

    /** The template is made anew when the looks or the expected width have changed by this share. */
    private static final double STALE = 0.01;

    /** Longer than the cells need, so that the rows do not all compete for the same lines of the cache. */
    private static final int ROW = Search.MAX_CELLS + 16;

    private final Kind kind;
    private final int slopes;

    /** A row for each slope. */
    private final float[] rows;

    private final float[] slopePrior;

    /** Rows move by whole cells, which adds no blur; this is the fraction that each has yet to move. */
    private final double[] owed;

    private final int[] shifts;
    private final float[][] moved;
    private final float[] likelihood = new float[Search.MAX_CELLS];
    private final float[] work = new float[Search.MAX_CELLS];
    private final Convolution convolution;
    private final LineShape shape = new LineShape();
    private final Template template = new Template();
    private double templateLooks;
    private double templateCells;

    SearchLayer(Kind kind, Convolution convolution) {
        this.kind = kind;
        this.convolution = convolution;
        slopes = kind.slopes();
        rows = new float[slopes * ROW];
        moved = new float[slopes][Search.MAX_CELLS];
        owed = new double[slopes];
        shifts = new int[slopes];
        slopePrior = new float[slopes];
        float total = 0;
        for (int r = 0; r < slopes; r++) {
            double z = slope(r) / LIKELY_SLOPE;
            slopePrior[r] = (float) Math.pow(1 + z * z, -1.5);
            total += slopePrior[r];
        }
        for (int r = 0; r < slopes; r++) {
            slopePrior[r] /= total;
        }
    }

    void clear() {
        Arrays.fill(rows, 0);
        Arrays.fill(owed, 0);
    }

    private double slope(int row) {
        return (row - slopes / 2) * kind.slopeStep();
    }

    /**
     * Moves on by some windows, keeps a share of the mass, adds the newborn mass and takes in a window.
     *
     * @param marginal is given the sum over slopes, on top of what it holds
     */
    void update(CoarseSpectrum spectrum, double steps, float keep, float[] born, float[] marginal) {
        int cells = spectrum.cells;
        weigh(spectrum);
        float compression = compression(Peaks.top(likelihood, 0, cells, TRUSTED_NATS));
        for (int r = 0; r < slopes; r++) {
            double due = owed[r] + slope(r) * steps;
            owed[r] = due - Math.rint(due);
            shifts[r] = Math.max(-cells, Math.min(cells, (int) Math.rint(due)));
        }
        float turn = keep * kind.turn();
        float stay = keep - 2 * turn;
        if (Kernels.fits(Math.min(Search.MAX_CELLS, Math.min(born.length, marginal.length)), cells)) {
            nativeAdvance(
                    rows, slopes, ROW, cells, shifts, stay, turn, slopePrior, born, likelihood, compression, marginal);
            return;
        }
        for (int i = 0; i < cells; i++) {
            likelihood[i] = Math.min(likelihood[i], compression * likelihood[i]);
        }
        Floats.exp(likelihood, cells);
        for (int r = 0; r < slopes; r++) {
            shift(r, cells);
        }
        for (int r = 0; r < slopes; r++) {
            mix(work, moved[r], stay, moved[Math.max(0, r - 1)], moved[Math.min(slopes - 1, r + 1)], turn, cells);
            absorb(work, born, slopePrior[r], likelihood, marginal, cells);
            System.arraycopy(work, 0, rows, r * ROW, cells);
        }
    }

    private void shift(int row, int cells) {
        int by = shifts[row];
        int lost = Math.abs(by);
        System.arraycopy(rows, row * ROW + Math.max(0, -by), moved[row], Math.max(0, by), cells - lost);
        Arrays.fill(moved[row], by > 0 ? 0 : cells - lost, by > 0 ? lost : cells, 0);
    }

    private static void mix(float[] row, float[] own, float stay, float[] a, float[] b, float turn, int cells) {
        for (int i = 0; i < cells; i++) {
            row[i] = stay * own[i] + turn * (a[i] + b[i]);
        }
    }

    private static void absorb(float[] row, float[] born, float share, float[] ratio, float[] sum, int cells) {
        for (int i = 0; i < cells; i++) {
            float mass = (row[i] + share * born[i]) * ratio[i];
            row[i] = mass;
            sum[i] += mass;
        }
    }

    /** The log-likelihood ratio of this kind of sideband in every cell. */
    private void weigh(CoarseSpectrum spectrum) {
        int cells = spectrum.cells;
        if (spectrum.meanLooks == 0) {
            Arrays.fill(likelihood, 0, cells, 0);
            return;
        }
        if (Math.abs(spectrum.meanLooks - templateLooks) > STALE * templateLooks
                || Math.abs(spectrum.sidebandCells - templateCells) > STALE * templateCells) {
            templateLooks = spectrum.meanLooks;
            templateCells = spectrum.sidebandCells;
            shape.setStrength(kind.nats(), kind.widthShare() * templateCells, templateLooks);
            template.set(shape);
        }
        convolution.run(spectrum.excess, cells, template.excessWeight, template.reach, likelihood);
        convolution.run(spectrum.looks, cells, template.looksWeight, template.reach, work);
        Vectors.addScaled(likelihood, 1, work, cells);
    }

    /** The factor on the log-likelihood ratios above 0. */
    private static float compression(float highest) {
        float room = MAX_NATS - TRUSTED_NATS;
        float over = highest - TRUSTED_NATS;
        return (TRUSTED_NATS + room * over / (room + over)) / highest;
    }

    /** Adds, over some cells, the sums of mass times 1, x, v, xx, xv and vv, with x counted from {@code origin}. */
    void addMoments(int from, int to, int origin, double[] sums) {
        for (int r = 0; r < slopes; r++) {
            double mass = 0;
            double first = 0;
            double second = 0;
            double x = from - origin + owed[r];
            for (int i = r * ROW + from; i < r * ROW + to; i++, x++) {
                mass += rows[i];
                first += rows[i] * x;
                second += rows[i] * x * x;
            }
            double v = slope(r);
            sums[0] += mass;
            sums[1] += first;
            sums[2] += mass * v;
            sums[3] += second;
            sums[4] += first * v;
            sums[5] += mass * (v * v + kind.slopeStep() * kind.slopeStep() / 12);
        }
    }

    /** Puts mass at one cell, spread over the slopes. */
    void plant(int cell, float mass) {
        for (int r = 0; r < slopes; r++) {
            rows[r * ROW + cell] += mass * slopePrior[r];
        }
    }

    private static native void nativeAdvance(
            float[] rows,
            int slopes,
            int rowLength,
            int cells,
            int[] shifts,
            float stay,
            float turn,
            float[] slopePrior,
            float[] born,
            float[] nats,
            float compression,
            float[] marginal);
}
