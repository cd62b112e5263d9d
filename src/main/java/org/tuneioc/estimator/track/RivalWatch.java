package org.tuneioc.estimator.track;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.kernel.Sums;
import org.tuneioc.signal.Reason;
import org.tuneioc.spectrum.FoldedSpectrum;

/**
 * Averages the spectrum away from the followed tune, and objects if something there has as good a claim. The search
 * cannot: it assumes one sideband, so it soon gives all its probability to the stronger of two.
 */
final class RivalWatch {
    private static final float KEEP = 1 - 1f / 32;
    private static final int WINDOWS_PER_CHECK = 4;

    /** The power of a rival, over that of the followed sideband, from which the two cannot be told apart. */
    private static final double COMPARABLE = 0.7;

    /** In standard deviations: of a whole rival, and of each third of one that is as wide as a sideband. */
    private static final double SIGNIFICANT = 7;

    private static final double SIGNIFICANT_THIRD = 3.5;

    /** Over the floor. Less may be an error of the floor. */
    private static final double LEAST_LEVEL = 0.05;

    /** For how many windows a line stays suspect: over the times without beam, when it stands alone. */
    private static final int SUSPICION_WINDOWS = 10_000;

    private final float[] excess = new float[FoldedSpectrum.MAX_CELLS];
    private final float[] looks = new float[FoldedSpectrum.MAX_CELLS];
    private final float[] excessOfThird = new float[FoldedSpectrum.MAX_CELLS];
    private final float[] looksOfThird = new float[FoldedSpectrum.MAX_CELLS];
    private double ownExcess;
    private double ownLooks;

    /** Sums of the windows' weights, of those times the gain, and of the squares of that. */
    private double weights;

    private double gains;
    private double squaredGains;
    private int untilCheck;
    private boolean comparable;
    private double suspectTune;
    private int suspicion;

    /** Starts on another sideband. A suspect line stays so. */
    void restart() {
        Arrays.fill(excess, 0);
        Arrays.fill(looks, 0);
        ownExcess = 0;
        ownLooks = 0;
        weights = 0;
        gains = 0;
        squaredGains = 0;
        untilCheck = WINDOWS_PER_CHECK;
        comparable = false;
    }

    void dropSuspicion() {
        suspicion = 0;
    }

    /** Takes a window in which the tune is in band. */
    void observe(Evidence evidence, double tune, ShapeLearner shape) {
        int third = (int) Math.ceil(evidence.searchCells);
        int centre = evidence.nearestCell(tune);
        int guard = (int) (3 * Math.max(third, shape.broad.cells));
        int from = Math.max(0, centre - guard);
        int to = Math.min(evidence.cells, centre + guard + 1);
        Floats.fade(excess, KEEP, evidence.cells);
        Floats.fade(looks, KEEP, evidence.cells);
        add(evidence, 0, from);
        add(evidence, to, evidence.cells);
        int ownFrom = Math.max(0, centre - 3 * third / 2);
        int ownTo = Math.min(evidence.cells, ownFrom + 3 * third);
        ownExcess = KEEP * ownExcess + Sums.of(evidence.excess, ownFrom, ownTo);
        ownLooks = KEEP * ownLooks + Sums.of(evidence.looks, ownFrom, ownTo);
        weights = KEEP * weights + 1;
        gains = KEEP * gains + evidence.gain;
        squaredGains = KEEP * KEEP * squaredGains + evidence.gain * evidence.gain;
        suspicion = Math.max(0, suspicion - 1);
        if (--untilCheck > 0) {
            return;
        }
        untilCheck = WINDOWS_PER_CHECK;
        Arrays.fill(excess, from, to, 0);
        Arrays.fill(looks, from, to, 0);
        boolean wideRival = check(evidence.cells, third);
        if (wideRival && shape.isPureLine(evidence) && evidence.searchCells > 3 * evidence.lineCells) {
            suspectTune = tune;
            suspicion = SUSPICION_WINDOWS;
        } else if (!wideRival && isSuspect(evidence, tune) && shape.isStrongBand(evidence)) {
            // A sideband can be as narrow as a line at some energies. No spur then widens into a band.
            suspicion = 0;
        }
    }

    /** Why the tune should not be relied on, if there is a reason. */
    @Nullable
    Reason objection(Evidence evidence, double tune) {
        if (isSuspect(evidence, tune)) {
            return Reason.INTERFERENCE;
        }
        return comparable ? Reason.AMBIGUOUS : null;
    }

    private boolean isSuspect(Evidence evidence, double tune) {
        return suspicion > 0 && Math.abs(tune - suspectTune) < 3 * evidence.lineCells * evidence.cellWidth;
    }

    private void add(Evidence evidence, int from, int to) {
        for (int i = from; i < to; i++) {
            excess[i] += evidence.excess[i];
            looks[i] += evidence.looks[i];
        }
    }

    /** Looks at every three neighbouring stretches of an expected width. Returns whether any hold a sideband's shape. */
    private boolean check(int cells, int third) {
        double variancePerLook = squaredGains / weights;
        double least = LEAST_LEVEL * gains / weights;
        double leastLooks = ownLooks / 8;
        comparable = false;
        boolean wide = false;
        double left = 0;
        double middle = 0;
        double leftLooks = 0;
        double middleLooks = 0;
        Sums.groups(excess, cells, third, excessOfThird);
        Sums.groups(looks, cells, third, looksOfThird);
        for (int at = 0; at < cells / third; at++) {
            double right = excessOfThird[at];
            double rightLooks = looksOfThird[at];
            double all = left + middle + right;
            double seen = leftLooks + middleLooks + rightLooks;
            if (seen > leastLooks && all > least * seen && all > SIGNIFICANT * Math.sqrt(variancePerLook * seen)) {
                comparable |= all / Math.max(seen, ownLooks) > COMPARABLE * ownExcess / ownLooks;
                double flank = Math.min(left, right);
                wide |= middle > Math.max(left, right)
                        && flank > middle / 4
                        && flank > SIGNIFICANT_THIRD * Math.sqrt(variancePerLook * seen / 3);
            }
            left = middle;
            middle = right;
            leftLooks = middleLooks;
            middleLooks = rightLooks;
        }
        return wide;
    }
}
