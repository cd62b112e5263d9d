package org.tuneioc.live;

import java.util.concurrent.atomic.AtomicLongArray;
import org.tuneioc.Internal;
import org.tuneioc.signal.SampleBlock;

/** What is written to CYCLE_ID. A write holds for the cycles that start after it, however late they are processed. */
@Internal
public final class CycleNumbers {
    private static final int WRITES_KEPT = 256;

    /** For each write, its time by the monotonic clock and then its number. */
    private final AtomicLongArray kept = new AtomicLongArray(2 * WRITES_KEPT);

    private volatile long writes;

    CycleNumbers() {}

    /** For one writer at a time. */
    public void write(long number, long nowNanos) {
        long count = writes;
        kept.set(slot(count), nowNanos);
        kept.set(slot(count) + 1, number);
        writes = count + 1;
    }

    /** For the signal thread, with when the block's first sample was taken. The source's own number comes first. */
    void apply(SampleBlock block, long sampledNanos) {
        if (!block.cycleStart || block.cycleId != SampleBlock.NO_CYCLE_ID) {
            return;
        }
        long count = writes;
        for (long write = count - 1; write >= Math.max(0, count - WRITES_KEPT / 2); write--) {
            if (sampledNanos - kept.get(slot(write)) >= 0) {
                block.cycleId = kept.get(slot(write) + 1);
                return;
            }
        }
    }

    private static int slot(long write) {
        return 2 * (int) (write % WRITES_KEPT);
    }
}
