package org.tuneioc.records;

import org.tuneioc.handoff.UnixTime;

/** The time that records are stamped with. */
public final class EpochClock {
    private EpochClock() {}

    /** Since the Unix epoch. */
    public static long nanos() {
        return UnixTime.nanos();
    }
}
