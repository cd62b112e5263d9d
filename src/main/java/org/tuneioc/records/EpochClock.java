package org.tuneioc.records;

import java.time.Instant;

/** The time that records are stamped with. */
public final class EpochClock {
    private EpochClock() {}

    /** Since the Unix epoch. */
    public static long nanos() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000L + now.getNano();
    }
}
