package org.tuneioc.testing;

import java.util.concurrent.atomic.AtomicLong;
import org.tuneioc.handoff.HostClock;

/** A host's clock that moves only when a test says so. */
public final class ManualClock implements HostClock {
    private final AtomicLong monotonic = new AtomicLong();
    private final AtomicLong offset = new AtomicLong(1_800_000_000_000_000_000L);

    public void advance(long nanos) {
        monotonic.addAndGet(nanos);
    }

    /** Sets the Unix clock alone. */
    public void step(long nanos) {
        offset.addAndGet(nanos);
    }

    @Override
    public long monotonicNanos() {
        return monotonic.get();
    }

    @Override
    public long unixNanos() {
        return monotonic.get() + offset.get();
    }

    @Override
    public long unixMillis() {
        return unixNanos() / 1_000_000;
    }
}
