package org.tuneioc.handoff;

import java.time.Instant;

/** The host's clock. Reading it allocates, so the path of a window adds {@link #offsetNanos} to the monotonic one. */
public final class UnixTime {
    private static final int READINGS = 5;

    private UnixTime() {}

    public static long nanos() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000L + now.getNano();
    }

    /**
     * What to add to {@link System#nanoTime} for Unix time. It is the quickest of a few readings, because a cold or
     * interrupted one is off by as long as it took.
     */
    public static long offsetNanos() {
        return offsetNanos(HostClock.SYSTEM);
    }

    static long offsetNanos(HostClock clock) {
        long quickest = Long.MAX_VALUE;
        long offset = 0;
        for (int i = 0; i < READINGS; i++) {
            long before = clock.monotonicNanos();
            long unix = clock.unixNanos();
            long took = clock.monotonicNanos() - before;
            if (took < quickest) {
                quickest = took;
                offset = unix - before - took / 2;
            }
        }
        return offset;
    }
}
