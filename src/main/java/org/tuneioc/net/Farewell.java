package org.tuneioc.net;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.tuneioc.Internal;

/** The time that a closing server gives its clients to take their last updates. */
@Internal
public final class Farewell {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private Farewell() {}

    /** Returns when the connections' threads have ended, or the time is up. */
    public static void await(List<Thread> connections) {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        try {
            for (Thread connection : connections) {
                TimeUnit.NANOSECONDS.timedJoin(connection, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
