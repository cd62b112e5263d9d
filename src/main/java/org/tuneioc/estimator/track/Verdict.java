package org.tuneioc.estimator.track;

import org.jspecify.annotations.Nullable;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.signal.Reason;

/** Decides whether a tune is reliable, and if not, why. */
final class Verdict {
    /** A reliable tune is within 0.01 at over three sigma, unless the cells are coarser than that. */
    private static final double MAX_SIGMA = 0.003;

    /** Above these log odds there is a sign of a sideband, though no proof. */
    private static final double SIGN = -6;

    private double lowestTune;
    private double highestTune;
    private double edge;
    private double maxSigma;

    void setAxis(Evidence evidence) {
        lowestTune = evidence.firstTune;
        highestTune = evidence.tuneAt(evidence.cells - 1);
        edge = Math.min(evidence.nominalWidth(), (highestTune - lowestTune) / 8);
        maxSigma = Math.max(MAX_SIGMA, evidence.cellWidth);
    }

    /** Sets the reason, and brings the tune inside the search range. */
    void judge(Estimate estimate, @Nullable Reason veto, double logOdds, boolean locked, boolean ambiguous) {
        double tune = estimate.tune;
        estimate.tune = Math.max(lowestTune, Math.min(highestTune, tune));
        if (veto != null) {
            estimate.reason = veto;
        } else if (!locked) {
            estimate.reason = logOdds > SIGN ? Reason.SETTLING : Reason.NO_SIDEBAND;
        } else if (tune < lowestTune + edge || tune > highestTune - edge) {
            estimate.reason = Reason.RANGE_EDGE;
        } else if (ambiguous) {
            estimate.reason = Reason.AMBIGUOUS;
        } else {
            estimate.reason = estimate.sigma <= maxSigma ? Reason.LOCKED : Reason.SETTLING;
        }
    }
}
