package org.tuneioc.estimator.fusion;

import java.util.Arrays;
import org.tuneioc.kernel.Peaks;
import org.tuneioc.spectrum.SpectrumView;
import org.tuneioc.spectrum.Vectors;

/** A smoothed spectrum on the tune axis. Points are the folded spectrum's cells, paired if they are too many. */
final class Profile {
    static final int MAX_POINTS = SpectrumView.MAX_POINTS;

    /** Keeps a point without looks at a score of 0. */
    private static final float NO_LOOKS = 1e-9f;

    /** With fewer looks under the smoothing kernel, a tune is out of band. */
    private static final double MIN_LOOKS = 0.3;

    /** Power above the noise, per point. */
    final float[] excess = new float[MAX_POINTS];

    final float[] looks = new float[MAX_POINTS];

    /** The excess over its noise, up to a common factor: a peak in few looks counts for less. */
    final float[] score = new float[MAX_POINTS];

    int points;

    /** Turns looks per point into the independent looks that a smoothed point stands for. */
    double looksPerKernel;

    /** Becomes an empty sum of profiles like this one. */
    void clearLike(Profile other) {
        points = other.points;
        looksPerKernel = other.looksPerKernel;
        Arrays.fill(excess, 0, points, 0);
        Arrays.fill(looks, 0, points, 0);
    }

    /** Leaves the score out of date. */
    void copyFrom(Profile other) {
        points = other.points;
        looksPerKernel = other.looksPerKernel;
        System.arraycopy(other.excess, 0, excess, 0, points);
        System.arraycopy(other.looks, 0, looks, 0, points);
    }

    /** Leaves the score out of date. */
    void add(Profile other) {
        Vectors.addScaled(excess, 1, other.excess, points);
        Vectors.addScaled(looks, 1, other.looks, points);
    }

    void updateScore() {
        Vectors.divideByRoot(score, excess, looks, NO_LOOKS, points);
    }

    /** The position of the global maximum, in points; NaN if nothing is above the noise. */
    double highest() {
        int best = Peaks.highest(score, 0, points, 0);
        return best < 0 ? Double.NaN : refine(best);
    }

    /** The top of the parabola through a local maximum and its neighbours. */
    double refine(int point) {
        if (point == 0 || point == points - 1) {
            return point;
        }
        double left = score[point] - score[point - 1];
        double right = score[point] - score[point + 1];
        return left + right > 0 ? point + (left - right) / (2 * (left + right)) : point;
    }

    boolean isInBand(int point) {
        return looks[point] * looksPerKernel >= MIN_LOOKS;
    }

    /**
     * In standard deviations of a normal distribution, which on noise it follows even with one look (the cube root of
     * Wilson and Hilferty).
     */
    double significance(int point) {
        if (!isInBand(point)) {
            return 0;
        }
        double freedom = Math.max(1, looks[point] * looksPerKernel);
        return 3 * Math.sqrt(freedom) * (Math.cbrt(ratio(point)) - 1 + 1 / (9 * freedom));
    }

    /** Whether a point with these sums would have this {@link #significance}, which is quicker to tell. */
    boolean reaches(double pointExcess, double pointLooks, double significance) {
        double spread = 1 / (3 * Math.sqrt(Math.max(1, pointLooks * looksPerKernel)));
        double root = 1 + spread * (significance - spread);
        return pointLooks * looksPerKernel >= MIN_LOOKS && pointExcess >= (root * root * root - 1) * pointLooks;
    }

    /** Power over the noise floor; 0 without looks. */
    double ratio(int point) {
        return looks[point] > NO_LOOKS ? Math.max(0, 1 + excess[point] / looks[point]) : 0;
    }
}
