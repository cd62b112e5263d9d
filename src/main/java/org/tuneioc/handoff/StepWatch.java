package org.tuneioc.handoff;

import org.tuneioc.Internal;

/** Notices steps of the host's Unix clock. Slewing is none: it moves the monotonic clock too. For one thread. */
@Internal
public final class StepWatch {
    public static final long LEAST_STEP_NANOS = 5_000_000;

    private final HostClock clock;
    private long offsetNanos;

    public StepWatch(HostClock clock) {
        this.clock = clock;
        offsetNanos = UnixTime.offsetNanos(clock);
    }

    /** Unix time less monotonic time, as of the last step that was taken. */
    public long offsetNanos() {
        return offsetNanos;
    }

    /** By how much the clock has stepped forwards since the last call. It allocates only if that is not 0. */
    public long takeStepNanos() {
        long before = clock.monotonicNanos();
        long implied = clock.unixMillis() * 1_000_000 - offsetNanos;
        if (implied - before > -LEAST_STEP_NANOS && implied - clock.monotonicNanos() < LEAST_STEP_NANOS) {
            return 0;
        }
        long step = UnixTime.offsetNanos(clock) - offsetNanos;
        offsetNanos += step;
        return step;
    }
}
