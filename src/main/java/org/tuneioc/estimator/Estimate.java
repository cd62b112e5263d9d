package org.tuneioc.estimator;

import org.tuneioc.signal.Reason;

/** One estimator's tune for one moment. Reused. */
public final class Estimate {
    /** False if the estimator has nothing for this window, as the smoother has while its lag fills. */
    public boolean present;

    /** When the beam had this tune: the filters' delay is taken off. It rises from one estimate to the next. */
    public long timeNanos;

    /** NaN where there is none. */
    public double tune = Double.NaN;

    /** One standard deviation of the tune; NaN for an estimator without error bars. */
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
