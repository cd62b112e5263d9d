package org.tuneioc.estimator.fusion;

import org.tuneioc.spectrum.SpectrumView;
import org.tuneioc.spectrum.Vectors;

/** A smoothed spectrum on the tune axis. Points are the folded spectrum's cells, paired if they are too many. */
final class Profile {
    static final int MAX_POINTS = SpectrumView.MAX_POINTS;

    /** Keeps a point without looks at a score of 0. */
    static final float NO_LOOKS = 1e-9f;

    /** Power above the noise, per point. */
    final float[] excess = new float[MAX_POINTS];

    final float[] looks = new float[MAX_POINTS];

    /** The excess over its noise, up to a common factor: a peak in few looks counts for less. */
    final float[] score = new float[MAX_POINTS];

    int points;

    void updateScore() {
        Vectors.divideByRoot(score, excess, looks, NO_LOOKS, points);
    }

    /** The position of the global maximum, in points; NaN if nothing is above the noise. */
    double highest() {
        int best = -1;
        float top = 0;
        for (int point = 0; point < points; point++) {
            if (score[point] > top) {
                top = score[point];
                best = point;
            }
        }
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

    /** Power over the noise floor; 0 without looks. */
    double ratio(int point) {
        return looks[point] > NO_LOOKS ? Math.max(0, 1 + excess[point] / looks[point]) : 0;
    }
}
