package org.tuneioc.ripple;

import org.tuneioc.spectrum.FoldedSpectrum;

/**
 * What one window alone says of the tune's offset from the smoothed one. The filters' outputs will not do for ripple,
 * since they pass less of it the faster it is. The offset is {@link #score} over the mean of {@link #gain}.
 */
final class OwnEstimate {
    /** The template is an average over about so many windows. */
    private static final double MEMORY = 100;

    private static final double REACH_WIDTHS = 4;

    /** A template that is at least so many lines wide answers in proportion, and to all parts of the window alike. */
    private static final double LEAST_LINES = 4;

    /** A higher template would weigh the sideband's far wings, where its shape is not known. */
    private static final double MOST_HEIGHT = 4;

    /** Whittle's score for a shift of the template. */
    double score;

    /** Its slope against a shift of this window's spectrum: measured, so that a wrong template costs no accuracy. */
    double gain;

    /** The score's variance. */
    double variance;

    private final double leastWidth;
    private double windows;
    private double width;
    private double match;
    private double norm;

    /** The least width keeps the template from following single synchrotron satellites. */
    OwnEstimate(double leastWidth) {
        this.leastWidth = leastWidth;
    }

    void restart() {
        windows = 0;
    }

    /** The width that the tracker saw may be NaN. */
    void take(FoldedSpectrum folded, double tune, double seenWidth) {
        windows = Math.min(MEMORY, windows + 1);
        double wanted = seenWidth >= 0 ? seenWidth : windows > 1 ? width : folded.sidebandWidth;
        width += (wanted - width) / windows;
        double cells = Math.max(width, Math.max(leastWidth, LEAST_LINES * folded.lineWidth)) / folded.cellWidth;
        double height = windows > 1 && norm > 0 ? Math.max(0, match / norm) : 1;
        double used = Math.min(MOST_HEIGHT, height);
        double centre = (tune - folded.firstTune) / folded.cellWidth;
        int first = (int) Math.max(0, Math.ceil(centre - REACH_WIDTHS * cells));
        int last = (int) Math.min(folded.cells - 1, centre + REACH_WIDTHS * cells);
        double z = (first - centre) / cells;
        double bell = Math.exp(-z * z / 2);
        double ratio = Math.exp(-(z + 0.5 / cells) / cells);
        double curvature = Math.exp(-1 / (cells * cells));
        double ownMatch = 0;
        double ownNorm = 0;
        score = 0;
        gain = 0;
        variance = 0;
        for (int cell = first; cell <= last; cell++, z += 1 / cells, bell *= ratio, ratio *= curvature) {
            double excess = folded.power[cell] - folded.looks[cell];
            double quiet = 1 / (1 + used * bell);
            double weight = bell * quiet * quiet;
            double spread = z * weight * (1 + height * bell);
            score += excess * z * weight;
            gain += excess * weight * (1 - z * z * (1 - used * bell) * quiet);
            variance += folded.looks[cell] * spread * spread;
            ownMatch += excess * bell;
            ownNorm += folded.looks[cell] * bell * bell;
        }
        gain /= cells * folded.cellWidth;
        match += (ownMatch - match) / windows;
        norm += (ownNorm - norm) / windows;
    }
}
