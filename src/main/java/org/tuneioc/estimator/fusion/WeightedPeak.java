package org.tuneioc.estimator.fusion;

import org.tuneioc.kernel.Peaks;

/** The paper's weighted linear combination: the local maximum that best combines nearness to a reference and height. */
final class WeightedPeak {
    private final int[] peaks = new int[Profile.MAX_POINTS];

    /**
     * Returns the chosen position in points, or NaN if the profile has no local maximum.
     *
     * @param reference in points
     * @param k the weight of nearness
     */
    double choose(Profile profile, double reference, double k) {
        float[] score = profile.score;
        int maxima = Peaks.maxima(score, 1, profile.points - 1, Float.NEGATIVE_INFINITY, peaks);
        int count = 0;
        for (int i = 0; i < maxima; i++) {
            // A score of exactly 0 is a tune out of band.
            if (score[peaks[i]] != 0) {
                peaks[count++] = peaks[i];
            }
        }
        double nearest = Double.POSITIVE_INFINITY;
        double farthest = 0;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            nearest = Math.min(nearest, Math.abs(peaks[i] - reference));
            farthest = Math.max(farthest, Math.abs(peaks[i] - reference));
            lowest = Math.min(lowest, score[peaks[i]]);
            highest = Math.max(highest, score[peaks[i]]);
        }
        int best = -1;
        double bestConfidence = -1;
        for (int i = 0; i < count; i++) {
            double confidence = k * (1 - normalised(Math.abs(peaks[i] - reference), nearest, farthest))
                    + (1 - k) * normalised(score[peaks[i]], lowest, highest);
            if (confidence > bestConfidence) {
                bestConfidence = confidence;
                best = peaks[i];
            }
        }
        return best < 0 ? Double.NaN : profile.refine(best);
    }

    private static double normalised(double value, double low, double high) {
        return high > low ? (value - low) / (high - low) : 0;
    }
}
