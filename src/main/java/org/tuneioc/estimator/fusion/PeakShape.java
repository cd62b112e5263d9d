package org.tuneioc.estimator.fusion;

import org.tuneioc.kernel.Peaks;
import org.tuneioc.signal.Reason;

/** Judges a peak by the spectrum around it: is it a whole sideband, and the only thing that could be the tune? */
final class PeakShape {
    /** Within this many smoothing widths a sideband has fallen to half on each side; a step in the floor has not. */
    private static final double FLANK_WIDTHS = 8;

    /** The hill around a peak ends where it has fallen to this share. */
    private static final double FOOT = 0.25;

    /** Another peak counts from this significance, and rivals the first from this share of its score. */
    private static final double RIVAL_SIGNIFICANCE = 4.5;

    private static final double RIVAL_SHARE = 0.5;

    /** The share of a peak's power within one line's width: above the first it is a bare line, below the second a band. */
    private static final double BARE_LINE = 0.75;

    private static final double BROAD = 0.5;

    /** A bump below this share of a line may be the line's own leakage. */
    private static final double LEAKAGE = 1e-3;

    private final Smoother axis;
    private final float[] unsmoothed;
    private final int[] maxima = new int[Profile.MAX_POINTS / 2];

    /** {@code unsmoothed} is the moving average of the excess power before smoothing. */
    PeakShape(Smoother axis, float[] unsmoothed) {
        this.axis = axis;
        this.unsmoothed = unsmoothed;
    }

    /** {@link Reason#LOCKED} if the spectrum falls away on both sides of the peak. */
    Reason judgeFlanks(Profile profile, int peak) {
        Reason below = flank(profile, peak, -1);
        return below == Reason.LOCKED ? flank(profile, peak, 1) : below;
    }

    /** {@link Reason#LOCKED} if no other peak could be the tune instead. */
    Reason judgeRivals(Profile profile, int peak) {
        float[] score = profile.score;
        int hillStart = foot(profile, peak, -1);
        int hillEnd = foot(profile, peak, 1);
        // Significance is below this normal approximation of it, which is quicker to test.
        double least = RIVAL_SIGNIFICANCE / Math.sqrt(profile.looksPerKernel);
        Reason reason = Reason.LOCKED;
        int count = Peaks.maxima(score, 1, profile.points - 1, (float) least, maxima);
        for (int i = 0; i < count; i++) {
            int point = maxima[i];
            if ((point < hillStart || point > hillEnd) && profile.significance(point) > RIVAL_SIGNIFICANCE) {
                if (isSidebandBesideLine(profile, point, peak)) {
                    return Reason.INTERFERENCE;
                }
                reason = score[point] > RIVAL_SHARE * score[peak] ? Reason.AMBIGUOUS : reason;
            }
        }
        return reason;
    }

    private Reason flank(Profile profile, int peak, int direction) {
        double height = profile.ratio(peak) - 1;
        int point = peak;
        for (int step = 0; step < FLANK_WIDTHS * axis.width; step++, point += direction) {
            int next = point + direction;
            boolean atRangeEnd = next < 0 || next >= profile.points;
            // Smoothing halves the looks at the place where they end.
            if (atRangeEnd || profile.looks[next] < profile.looks[peak] / 4) {
                // A sideband beyond the end shows as a peak just inside it, with the spectrum still rising.
                double widths = step / axis.width;
                boolean falling = widths > 0.5 && profile.ratio(point) - 1 < Math.min(1.1, 0.6 + 0.3 * widths) * height;
                return falling ? Reason.LOCKED : atRangeEnd ? Reason.RANGE_EDGE : Reason.OUT_OF_BAND;
            }
            if (profile.ratio(next) - 1 < height / 2) {
                return Reason.LOCKED;
            }
        }
        return Reason.NO_SIDEBAND;
    }

    private static int foot(Profile profile, int peak, int direction) {
        int point = peak;
        while (point >= 0 && point < profile.points && profile.score[point] > FOOT * profile.score[peak]) {
            point += direction;
        }
        return point;
    }

    /** A Schottky sideband in one place and a bare line in another: the line is not the tune. */
    private boolean isSidebandBesideLine(Profile profile, int other, int peak) {
        return axis.width > 2 * linePoints()
                && profile.score[other] > LEAKAGE * profile.score[peak]
                && concentration(peak) > BARE_LINE
                && concentration(other) < BROAD
                && judgeFlanks(profile, other) == Reason.LOCKED;
    }

    private int linePoints() {
        return 2 * (int) Math.ceil(2 * axis.lineWidth) + 1;
    }

    /** NaN if there is no power. */
    private double concentration(int peak) {
        int reach = (int) (2 * axis.width);
        int line = linePoints();
        int from = Math.max(0, peak - reach);
        int to = Math.min(axis.points, peak + reach + 1);
        double total = 0;
        double running = 0;
        double highest = 0;
        for (int point = from; point < to; point++) {
            total += unsmoothed[point];
            running += unsmoothed[point] - (point - line >= from ? unsmoothed[point - line] : 0);
            highest = Math.max(highest, running);
        }
        return total > 0 ? highest / total : Double.NaN;
    }
}
