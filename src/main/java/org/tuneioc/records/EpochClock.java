package org.tuneioc.records;

import org.tuneioc.handoff.HostClock;
import org.tuneioc.handoff.UnixTime;

/** The time that records are stamped with. */
public final class EpochClock {
    /** Well under the step that a source follows, so that its results are never held in the future. */
    private static final long FAR_NANOS = HostClock.SET_BACK_NANOS / 2;

    private EpochClock() {}

    /** Since the Unix epoch. */
    public static long nanos() {
        return UnixTime.nanos();
    }

    /**
     * The timestamp that follows another: the wanted one if that rises, or else the next step. Only when the clock has
     * been set back from the previous one does it fall.
     *
     * @param wantedNanos 0 for the next step
     */
    public static long after(long previousNanos, long wantedNanos, HostClock clock) {
        if (previousNanos - wantedNanos > FAR_NANOS) {
            long now = clock.unixNanos();
            if (previousNanos - now > FAR_NANOS) {
                return wantedNanos > 0 ? wantedNanos : now;
            }
        }
        return Math.max(wantedNanos, previousNanos + PvRecord.TIME_STEP_NANOS);
    }
}
