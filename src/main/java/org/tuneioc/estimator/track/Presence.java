package org.tuneioc.estimator.track;

/**
 * The log odds that the followed sideband exists, from how well it predicts each window before seeing it. On noise such
 * odds do not grow on average, whatever the tracker chooses to follow, which bounds the rate of false locks.
 */
final class Presence {
    /** Chances per window that the sideband appears and vanishes. They keep the odds between -13 and 7 nats. */
    private static final double APPEAR = 2e-6;

    private static final double VANISH = 1e-3;

    static final double ABSENT = Math.log(APPEAR);

    /** What it says of a window, looking back, that the sideband is gone in the next. */
    static final double ENDED = Math.log(VANISH);

    static final double LOCK = 3;
    private static final double UNLOCK = 2;

    /** One window alone never locks. */
    private static final double MAX_NATS = 8;

    /** Where the odds rest while the sideband cannot be seen: it must show itself again. */
    private static final double UNSEEN = -2;

    private double logOdds = ABSENT;
    private boolean locked;

    /** It was locked when last seen, and has not been refuted since. */
    private boolean trusted;

    void restart() {
        logOdds = ABSENT;
        locked = false;
        trusted = false;
    }

    static double limit(double logRatio) {
        return Math.max(-2 * MAX_NATS, Math.min(MAX_NATS, logRatio));
    }

    void observe(double logRatio) {
        double odds = Math.exp(logOdds);
        logOdds = Math.log(((1 - VANISH) * odds + APPEAR) / (VANISH * odds + 1 - APPEAR)) + logRatio;
        locked = logOdds > (locked ? UNLOCK : LOCK);
        trusted = locked || (trusted && logOdds > UNSEEN + ENDED);
    }

    /** Some windows pass in which the sideband cannot be seen. */
    void coast(double windows) {
        logOdds = Math.max(Math.min(logOdds, UNSEEN), Math.min(logOdds, -ENDED) - windows);
        locked &= logOdds > UNLOCK;
    }

    /**
     * What a window and all after it say of the window before it, given what those after it say of the window. All are
     * ratios, not their logarithms.
     */
    static double lookBack(double later, double ratio) {
        double odds = later * ratio;
        return ((1 - VANISH) * odds + VANISH) / (APPEAR * odds + 1 - APPEAR);
    }

    double logOdds() {
        return logOdds;
    }

    boolean locked() {
        return locked;
    }

    boolean trusted() {
        return trusted;
    }
}
