package org.tuneioc.source.model;

/** A plausible machine cycle. The frequencies, the ramp's length and the working points are the paper's. */
final class SaptCycle {
    private static final double RAMP_START_S = 0.1;
    private static final double RAMP_END_S = 0.45;
    private static final double SPILL_START_S = 0.65;
    private static final double SPILL_END_S = 1.1;
    private static final double RAMP_DOWN_END_S = 1.45;
    private static final double CYCLE_S = 1.5;

    static final double PAUSE_S = 0.4;

    private SaptCycle() {}

    static Programme programme() {
        return Programme.of(SaptCycle::revolutionHz, SaptCycle::tuneX, SaptCycle::tuneY)
                .withIntensity(t -> t < SPILL_END_S ? 1 - 0.4 * along(t, SPILL_START_S, SPILL_END_S) : 0)
                .repeatedEvery(CYCLE_S);
    }

    private static double revolutionHz(double t) {
        return 4e6 + 3.5e6 * (along(t, RAMP_START_S, RAMP_END_S) - along(t, SPILL_END_S, RAMP_DOWN_END_S));
    }

    private static double tuneX(double t) {
        return 0.70 - 0.02 * eased(t, RAMP_START_S, RAMP_END_S) + 0.006 * trackingError(t) - 0.012 * approach(t);
    }

    private static double tuneY(double t) {
        return 0.45 - 0.065 * eased(t, RAMP_START_S, RAMP_END_S) - 0.004 * trackingError(t) + 0.007 * approach(t);
    }

    /** The quadrupoles lead the dipoles early in the ramp, and lag late in it. */
    private static double trackingError(double t) {
        return Math.sin(2 * Math.PI * eased(t, RAMP_START_S, RAMP_END_S));
    }

    /** Quickly up to the resonance's edge, then slowly into it. */
    private static double approach(double t) {
        return 0.6 * eased(t, RAMP_END_S + 0.1, SPILL_START_S) + 0.4 * along(t, SPILL_START_S, SPILL_END_S);
    }

    private static double eased(double t, double from, double to) {
        double x = along(t, from, to);
        return x * x * (3 - 2 * x);
    }

    private static double along(double t, double from, double to) {
        return Math.max(0, Math.min(1, (t - from) / (to - from)));
    }
}
