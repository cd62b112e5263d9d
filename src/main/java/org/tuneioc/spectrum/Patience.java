package org.tuneioc.spectrum;

/** How long something new must last under a closed beam gate before it counts as background. Gates lie. */
final class Patience {
    /** Anything shorter has no effect. */
    static final double SUSPECT_SECONDS = 0.11;

    /** Between these two it is masked, but only for so long after the gate has opened. */
    static final double MASKED_SECONDS = 5;

    private static final double BELIEVED_SECONDS = 0.5;

    private Patience() {}

    /** It is believed sooner if that is longer than the ring was seen without it. */
    static boolean believes(double seconds, double secondsWithout) {
        return seconds >= Math.min(BELIEVED_SECONDS, 0.99 * secondsWithout);
    }
}
