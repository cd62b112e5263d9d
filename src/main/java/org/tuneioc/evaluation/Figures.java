package org.tuneioc.evaluation;

import java.util.Arrays;

/**
 * The paper's four measures.
 *
 * @param mean of the absolute error
 * @param deviation the standard deviation of the absolute error
 * @param finePercent the share within 0.001
 * @param coarsePercent the share within 0.01
 */
record Figures(double mean, double deviation, double finePercent, double coarsePercent) {
    static final double FINE = 0.001;
    static final double COARSE = 0.01;

    /** A result without a tune, whose error is NaN, counts against both shares. */
    static Figures of(double[] absoluteErrors) {
        double[] known = Arrays.stream(absoluteErrors).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(known).average().orElse(Double.NaN);
        double variance =
                Arrays.stream(known).map(e -> (e - mean) * (e - mean)).average().orElse(Double.NaN);
        return new Figures(
                mean,
                Math.sqrt(variance),
                100.0 * Arrays.stream(known).filter(e -> e <= FINE).count() / absoluteErrors.length,
                100.0 * Arrays.stream(known).filter(e -> e <= COARSE).count() / absoluteErrors.length);
    }
}
