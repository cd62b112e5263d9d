package org.tuneioc.live;

/**
 * Decides when the tracker and the analyses give way, so that the paper's estimator loses no window: from when a queue
 * is half full until it is nearly empty. For the signal thread.
 */
final class Triage {
    private static final double GIVE_WAY = 1.0 / 2;
    private static final double CAUGHT_UP = 1.0 / 16;

    /** Discarding data empties a queue, but is no sign that the host has time again. */
    private static final long HOLD_NANOS = 1_000_000_000;

    private boolean givingWay;
    private boolean holding;
    private long heldSinceNanos;
    private long overrunsSeen;

    /**
     * For each block.
     *
     * @param fill of the fullest queue; at 1 it loses windows
     * @param overruns rises when the source discards data
     */
    boolean givesWay(double fill, long overruns, long nowNanos) {
        if (givingWay && overruns != overrunsSeen) {
            holding = true;
            heldSinceNanos = nowNanos;
        }
        overrunsSeen = overruns;
        holding &= nowNanos - heldSinceNanos < HOLD_NANOS;
        givingWay = holding || fill >= (givingWay ? CAUGHT_UP : GIVE_WAY);
        return givingWay;
    }
}
