package org.tuneioc.source.board;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongSupplier;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;

/** The counters, the state and the latest fault. Written by the source's three threads and read by any; no lock. */
final class BoardHealth {
    /** Well inside the 100 ms in which a loss of data must show, and well above a frame's 20 ms. */
    static final long SILENCE_NANOS = 60_000_000;

    private static final long FIRST_FRAME_NANOS = 1_000_000_000;

    private final AtomicLongArray counts = new AtomicLongArray(SourceCounter.values().length);
    private final AtomicLong faults = new AtomicLong();
    private final LongSupplier bytesNanos;

    private volatile String lastFault = "";

    /** The state while the board is closed, and until the first frame after it has been opened. */
    private volatile SourceState closedState = SourceState.STARTING;

    private volatile boolean open;
    private volatile long openedNanos;
    private volatile long frameNanos = System.nanoTime();
    private volatile boolean onlyBadFrames;

    /** {@code bytesNanos} says when bytes last arrived. */
    BoardHealth(LongSupplier bytesNanos) {
        this.bytesNanos = bytesNanos;
    }

    void add(SourceCounter counter, long amount) {
        counts.addAndGet(counter.ordinal(), amount);
    }

    long count(SourceCounter counter) {
        return counts.get(counter.ordinal());
    }

    /** An outage keeps its message: the faults in the data that it left behind are its effects. */
    void report(StreamFault fault) {
        if (open) {
            say(fault.message());
        }
    }

    void report(Outage survived) {
        if (open) {
            say(survived.message());
        }
    }

    long faults() {
        return faults.get();
    }

    String lastFault() {
        return lastFault;
    }

    void opened(long nowNanos) {
        openedNanos = nowNanos;
        onlyBadFrames = false;
        open = true;
    }

    void closed(Outage outage) {
        boolean news = open || !outage.message().equals(lastFault);
        closedState = outage.state();
        open = false;
        if (news) {
            say(outage.message());
        }
    }

    void stopped() {
        closedState = SourceState.STOPPED;
        open = false;
    }

    void frameArrived(long nanos) {
        frameNanos = nanos;
        onlyBadFrames = false;
    }

    /**
     * Bytes that arrived then have been searched, and no good frame ended in them. The first frame gets longer, since it
     * may wait behind a card full of an earlier program's.
     */
    void noFrameBy(long nanos) {
        if (hadFrameSinceOpening() ? nanos - frameNanos > SILENCE_NANOS : nanos - openedNanos > FIRST_FRAME_NANOS) {
            onlyBadFrames = true;
        }
    }

    boolean hadFrameSinceOpening() {
        return frameNanos - openedNanos > 0;
    }

    SourceState state(long nowNanos) {
        if (!open) {
            return closedState;
        }
        boolean flowing = nowNanos - bytesNanos.getAsLong() < SILENCE_NANOS;
        if (flowing && onlyBadFrames) {
            return SourceState.BAD_FRAMES;
        }
        if (!hadFrameSinceOpening()) {
            return nowNanos - openedNanos < FIRST_FRAME_NANOS ? closedState : SourceState.NO_DATA;
        }
        return flowing ? SourceState.RUNNING : SourceState.NO_DATA;
    }

    private void say(String message) {
        lastFault = message;
        faults.incrementAndGet();
    }
}
