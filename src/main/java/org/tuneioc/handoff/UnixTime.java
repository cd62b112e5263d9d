package org.tuneioc.handoff;

import java.time.Instant;

/** The host's clock. Reading it allocates, so the path of a window adds an offset to {@link System#nanoTime} instead. */
public final class UnixTime {
    private UnixTime() {}

    public static long nanos() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000L + now.getNano();
    }
}
