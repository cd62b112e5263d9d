package org.tuneioc.estimator;

import org.tuneioc.signal.Reason;

/** One estimator's tune for one moment. Reused. */
public final class Estimate {
    /** False if the estimator has nothing for this window, as the smoother has while its lag fills. */
    public boolean present;

    /** The time that the tune describes, after latency compensation. It rises from one estimate to the next. */
    public long timeNanos;

    /** NaN where there is none. */
    public double tune = Double.NaN;

    /** The standard uncertainty; NaN where the estimator gives none. */
    public double sigma = Double.NaN;

    public Reason reason = Reason.NO_DATA;

    public boolean reliable() {
        return reason == Reason.LOCKED;
    }

    public void copyFrom(Estimate other) {
        present = other.present;
        timeNanos = other.timeNanos;
        tune = other.tune;
        sigma = other.sigma;
        reason = other.reason;
    }
}
