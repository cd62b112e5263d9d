package org.tuneioc.live;

import java.util.concurrent.atomic.AtomicLongArray;
import org.tuneioc.Internal;
import org.tuneioc.signal.SampleBlock;

/**
 * Joins what is written to BEAM_GATE with what the source says: a block is without beam if either says so. A write
 * holds for the blocks that begin after it, however long they wait for the signal thread.
 */
@Internal
public final class BeamGate {
    /** Who says that there is no beam. The order is the GATE_STATE PV's. */
    public enum State {
        OPEN,
        CLOSED_BY_SOURCE,
        CLOSED_BY_WRITE,
        CLOSED_BY_BOTH
    }

    private static final State[] STATES = State.values();

    /** Even, so that a slot always holds a change in the same direction. */
    private static final int CHANGES_KEPT = 1024;

    /** The source's clock may be slower than the host's by one part in this many. */
    private static final long DRIFT_PARTS = 1000;

    /** When the written gate changed, by the monotonic clock. It starts open, so even entries close it. */
    private final AtomicLongArray changeNanos = new AtomicLongArray(CHANGES_KEPT);

    private final CycleNumbers cycleNumbers = new CycleNumbers();

    private volatile long changes;
    private volatile State state = State.OPEN;

    // The signal thread's.
    private long changesApplied;
    private long streamNanos = Long.MAX_VALUE;
    private long sampledNanos;

    BeamGate() {}

    /** For one writer at a time. The time is by {@link System#nanoTime}. */
    public void write(boolean noBeam, long nowNanos) {
        long count = changes;
        if (noBeam != (count % 2 == 1)) {
            changeNanos.set((int) (count % CHANGES_KEPT), nowNanos);
            changes = count + 1;
        }
    }

    /** The other thing that a timing system writes. Its writes are placed among the samples in the same way. */
    public CycleNumbers cycleNumbers() {
        return cycleNumbers;
    }

    /** As of the latest block. For any thread. */
    public State state() {
        return state;
    }

    /** For the signal thread, with each block that has samples. */
    void apply(SampleBlock block, long arrivalNanos) {
        locate(block, arrivalNanos);
        cycleNumbers.apply(block, sampledNanos);
        long count = changes;
        changesApplied = Math.max(changesApplied, count - CHANGES_KEPT);
        while (changesApplied < count && sampledNanos - changeNanos.get((int) (changesApplied % CHANGES_KEPT)) >= 0) {
            changesApplied++;
        }
        boolean written = changesApplied % 2 == 1;
        state = STATES[(block.noBeam ? 1 : 0) + (written ? 2 : 0)];
        block.noBeam |= written;
    }

    /** Finds when the first sample was taken. A block that was held up on its way is placed by those before it. */
    private void locate(SampleBlock block, long arrivalNanos) {
        long latest = arrivalNanos - block.durationNanos();
        long advance = block.timeNanos - streamNanos;
        long expected = sampledNanos + advance + advance / DRIFT_PARTS;
        sampledNanos = block.timeNanos > streamNanos && expected - latest < 0 ? expected : latest;
        streamNanos = block.timeNanos;
    }
}
