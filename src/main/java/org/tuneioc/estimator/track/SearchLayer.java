package org.tuneioc.estimator.track;

import java.util.Arrays;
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

    /** The sum over slopes. */
    final float[] marginal = new float[Search.MAX_CELLS];

    private final Kind kind;
    private final float[][] rows;
    private final float[][] moved;
    private final float[] slopePrior;

    /** Rows move by whole cells, which adds no blur; this is the fraction that each has yet to move. */
    private final double[] owed;

    private final float[] likelihood = new float[Search.MAX_CELLS];
    private final float[] excess = new float[Search.MAX_CELLS];
    private final float[] looks = new float[Search.MAX_CELLS];
    private final LineShape shape = new LineShape();
    private final Template template = new Template();

    SearchLayer(Kind kind) {
        this.kind = kind;
        rows = new float[kind.slopes()][Search.MAX_CELLS];
        moved = new float[kind.slopes()][Search.MAX_CELLS];
        owed = new double[kind.slopes()];
        slopePrior = new float[kind.slopes()];
        float total = 0;
        for (int r = 0; r < rows.length; r++) {
            double z = slope(r) / LIKELY_SLOPE;
            slopePrior[r] = (float) Math.pow(1 + z * z, -1.5);
            total += slopePrior[r];
        }
        for (int r = 0; r < rows.length; r++) {
            slopePrior[r] /= total;
        }
    }

    void clear() {
        for (float[] row : rows) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(marginal, 0);
        Arrays.fill(owed, 0);
    }

    private double slope(int row) {
        return (row - rows.length / 2) * kind.slopeStep();
    }

    /** Moves on by some windows, keeps a share of the mass, adds the newborn mass and takes in a window. */
    void update(CoarseSpectrum spectrum, double steps, float keep, float[] born) {
        int cells = spectrum.cells;
        weigh(spectrum);
        for (int r = 0; r < rows.length; r++) {
            double due = owed[r] + slope(r) * steps;
            owed[r] = due - Math.rint(due);
            shift(rows[r], (int) Math.max(-cells, Math.min(cells, Math.rint(due))), moved[r], cells);
        }
        Arrays.fill(marginal, 0, cells, 0);
        float turn = keep * kind.turn();
        float stay = keep - 2 * turn;
        for (int r = 0; r < rows.length; r++) {
            float[] slower = moved[Math.max(0, r - 1)];
            float[] faster = moved[Math.min(rows.length - 1, r + 1)];
            mix(rows[r], moved[r], stay, slower, faster, turn, cells);
            absorb(rows[r], born, slopePrior[r], likelihood, marginal, cells);
        }
    }

    private static void shift(float[] from, int by, float[] to, int cells) {
        int lost = Math.abs(by);
        System.arraycopy(from, Math.max(0, -by), to, Math.max(0, by), cells - lost);
        Arrays.fill(to, by > 0 ? 0 : cells - lost, by > 0 ? lost : cells, 0);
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

    /** The likelihood ratio of this kind of sideband in every cell. */
    private void weigh(CoarseSpectrum spectrum) {
        int cells = spectrum.cells;
        Arrays.fill(likelihood, 0, cells, 0);
        if (spectrum.meanLooks > 0) {
            shape.setStrength(kind.nats(), kind.widthShare() * spectrum.sidebandCells, spectrum.meanLooks);
            template.set(shape, null);
            for (int d = -template.reach; d <= template.reach; d++) {
                System.arraycopy(spectrum.excess, CoarseSpectrum.MARGIN + d, excess, 0, cells);
                System.arraycopy(spectrum.looks, CoarseSpectrum.MARGIN + d, looks, 0, cells);
                int away = Math.abs(d);
                Vectors.addScaled(
                        likelihood, template.excessWeight[away], excess, template.looksWeight[away], looks, cells);
            }
            compress(cells);
        }
        Floats.exp(likelihood, cells);
    }

    private void compress(int cells) {
        float highest = Floats.max(likelihood, cells, 0);
        if (highest > TRUSTED_NATS) {
            float room = MAX_NATS - TRUSTED_NATS;
            float over = highest - TRUSTED_NATS;
            float scale = (TRUSTED_NATS + room * over / (room + over)) / highest;
            for (int i = 0; i < cells; i++) {
                likelihood[i] = Math.min(likelihood[i], scale * likelihood[i]);
            }
        }
    }

    /** Adds, over some cells, the sums of mass times 1, x, v, xx, xv and vv, with x counted from {@code origin}. */
    void addMoments(int from, int to, int origin, double[] sums) {
        for (int r = 0; r < rows.length; r++) {
            double v = slope(r);
            for (int i = from; i < to; i++) {
                double mass = rows[r][i];
                double x = i - origin + owed[r];
                sums[0] += mass;
                sums[1] += mass * x;
                sums[2] += mass * v;
                sums[3] += mass * x * x;
                sums[4] += mass * x * v;
                sums[5] += mass * (v * v + kind.slopeStep() * kind.slopeStep() / 12);
            }
        }
    }

    /** Puts mass at one cell, spread over the slopes. */
    void plant(int cell, float mass) {
        for (int r = 0; r < rows.length; r++) {
            rows[r][cell] += mass * slopePrior[r];
        }
    }
}
