package org.tuneioc.handoff;

import org.tuneioc.Internal;

/** The host's two clocks, which a test can replace. For any thread. */
@Internal
public interface HostClock {
    /**
     * Timestamps follow the Unix clock when it is set back by more than this. After a smaller step they go on rising,
     * because the archiver drops those that do not, until the clock has caught up.
     */
    long SET_BACK_NANOS = 1_000_000_000;

    HostClock SYSTEM = new HostClock() {
        @Override
        public long monotonicNanos() {
            return System.nanoTime();
        }

        @Override
        public long unixNanos() {
            return UnixTime.nanos();
        }

        @Override
        public long unixMillis() {
            return System.currentTimeMillis();
        }
    };

    /** As {@link System#nanoTime}: it never steps. */
    long monotonicNanos();

    /** It may step either way, and reading it may allocate. */
    long unixNanos();

    /** The same, more coarsely and with no allocation. */
    long unixMillis();
}
