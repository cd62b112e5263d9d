package org.tuneioc.cycle;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Reason;

/** Says for each row of a ridge whether it is this plane's sideband, and well placed. */
final class RidgeJudge {
    /** A reliable tune is within 0.01 at five sigma. */
    private static final double MAX_SIGMA = 0.002;

    /** The other channel holds it this many times higher if it is that plane's sideband. */
    private static final double FOREIGN = 1.7;

    /** Each flank must have this share of the other's looks. */
    private static final double LEAST_FLANK = 0.2;

    private final Sheet sheet;
    private final Curve revolutionHz;
    private final Band band;
    private final boolean floorIsUnknown;
    private final @Nullable Stack otherPlane;

    /** {@code floorIsUnknown}: it is rough, and was whitened without a background. */
    RidgeJudge(Sheet sheet, Curve revolutionHz, Band band, boolean floorIsUnknown, @Nullable Stack otherPlane) {
        this.sheet = sheet;
        this.revolutionHz = revolutionHz;
        this.band = band;
        this.floorIsUnknown = floorIsUnknown;
        this.otherPlane = otherPlane;
    }

    /** {@link Reason#INTERFERENCE} means that it is not the sideband, and so no rival to another ridge. */
    Reason[] judge(RidgeFit fit) {
        boolean fixed = keepsItsFrequency(fit);
        double[][] other = otherPlane == null ? new double[fit.rows][2] : inOtherPlane(fit, otherPlane);
        Reason[] reasons = new Reason[fit.rows];
        for (int i = 0; i < fit.rows; i++) {
            float[] looks = sheet.looks[fit.first + i];
            double centre = fit.centre[i];
            double width = fit.width[i];
            double left = mean(looks, centre - 2 * width - 1, centre - width / 2);
            double right = mean(looks, centre + width / 2, centre + 2 * width + 1);
            boolean foreign =
                    other[i][0] > FOREIGN * fit.height[i] * other[i][1] && other[i][0] > 3 * Math.sqrt(other[i][1]);
            // What stands still around a mask is the skirt of the line under it.
            boolean skirt = fixed && least(looks, centre - width - 1, centre + width + 1) < 0.6 * Math.min(left, right);
            if (foreign || skirt || (fixed && floorIsUnknown)) {
                reasons[i] = Reason.INTERFERENCE;
            } else if (centre < 1.5 * width || centre > sheet.axis.cells() - 1 - 1.5 * width) {
                reasons[i] = Reason.RANGE_EDGE;
            } else if (Math.min(left, right) <= LEAST_FLANK * Math.max(left, right)) {
                reasons[i] = Reason.OUT_OF_BAND;
            } else {
                boolean placed = Math.sqrt(fit.variance[i]) * sheet.axis.cellWidth() <= MAX_SIGMA;
                reasons[i] = fit.sure[i] && placed ? Reason.LOCKED : Reason.SETTLING;
            }
        }
        return reasons;
    }

    /** Whether something that stays at one frequency of the pickup would make this ridge. */
    private boolean keepsItsFrequency(RidgeFit fit) {
        int middle = fit.rows / 2;
        double tune = sheet.axis.tuneAt(fit.centre[middle]);
        double middleHz = revolutionAt(fit.first + middle);
        if (!(middleHz > 0)) {
            return true;
        }
        double width = Arrays.stream(fit.width).average().orElse(0) * sheet.axis.cellWidth();
        for (double n = Math.floor(band.lowHz() / middleHz); n <= band.highHz() / middleHz + 1; n++) {
            for (int side = -1; side <= 1; side += 2) {
                double hz = (n + side * tune) * middleHz;
                if (hz >= band.lowHz()
                        && hz <= band.highHz()
                        && scatter(fit, n, side) < Math.max(0.002, 0.75 * width)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The rms by which this sideband's frequency moves along the ridge, in tune. */
    private double scatter(RidgeFit fit, double harmonic, int side) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int i = 0; i < fit.rows; i++) {
            double moved = (harmonic + side * sheet.axis.tuneAt(fit.centre[i]))
                    * revolutionAt(fit.first + i)
                    / revolutionAt(fit.first + fit.rows / 2);
            if (moved > 0) {
                sum += moved;
                squares += moved * moved;
                count++;
            }
        }
        return Math.sqrt(Math.max(0, squares / count - sum * sum / count / count));
    }

    private double revolutionAt(int row) {
        return revolutionHz.mean(row * sheet.stepNanos, (row + 1) * sheet.stepNanos);
    }

    /** The matched sums in the other channel at the same frequencies, where q and 1 - q are one. */
    private double[][] inOtherPlane(RidgeFit fit, Stack other) {
        Sheet.Axis axis = other.axis();
        float[] excess = new float[Sheet.MAX_CELLS];
        float[] looks = new float[Sheet.MAX_CELLS];
        double[][] sums = new double[fit.rows][2];
        for (int i = 0; i < fit.rows; i++) {
            double tune = sheet.axis.tuneAt(fit.centre[i]);
            double centre = axis.cellOf((tune < 0.5) == (axis.firstTune() < 0.5) ? tune : 1 - tune);
            double width = fit.width[i] * sheet.axis.cellWidth() / axis.cellWidth();
            int from = (int) Math.max(0, centre - 3 * width);
            int to = (int) Math.min(axis.cells(), centre + 3 * width + 2);
            if (to > from) {
                Arrays.fill(excess, from, to, 0);
                Arrays.fill(looks, from, to, 0);
                long start = (fit.first + i) * sheet.stepNanos;
                other.addTo(start, start + sheet.stepNanos, excess, looks, from, to);
                RidgeFit.match(excess, looks, axis.cells(), centre, width, sums[i]);
            }
        }
        return RidgeFit.near(sums);
    }

    private double mean(float[] looks, double from, double to) {
        double sum = 0;
        for (long cell = Math.round(from); cell <= Math.round(to); cell++) {
            sum += at(looks, cell);
        }
        return sum / (Math.round(to) - Math.round(from) + 1);
    }

    private double least(float[] looks, double from, double to) {
        double least = Double.POSITIVE_INFINITY;
        for (long cell = Math.round(from); cell <= Math.round(to); cell++) {
            least = Math.min(least, at(looks, cell));
        }
        return least;
    }

    private double at(float[] looks, long cell) {
        return cell >= 0 && cell < sheet.axis.cells() ? looks[(int) cell] : 0;
    }
}
