package org.tuneioc.source;

import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;

/** Samples that arrive in real time, from a thread of the source's own. It recovers from faults by itself. */
public interface LiveSource extends AutoCloseable {
    StreamInfo info();

    /** Whether it is normal for the samples to pause, until the next trigger. */
    default boolean isTriggered() {
        return false;
    }

    /** Starts acquisition. */
    void start();

    /**
     * The next block, valid until the next call, or null if none came in time. Its time is since the Unix epoch. When
     * the caller falls behind, the source discards data, bounding the backlog, and reports it in {@link
     * SampleBlock#lostSamples}. For the signal thread only; it allocates nothing, takes no lock and does no I/O.
     */
    @Nullable
    SampleBlock poll(long timeoutNanos);

    /** How much data waits behind the block last returned. For the signal thread only. */
    long backlogNanos();

    /** About how much may wait before the source discards any. */
    default long mostBacklogNanos() {
        return 150_000_000;
    }

    /** {@link System#nanoTime} when the block last returned reached this process. For the signal thread only. */
    long arrivalNanos();

    /** For any thread, as are the methods below. */
    SourceState state();

    /** One line on the present or latest fault, with its remedy; empty if there has been none. */
    String lastFault();

    /** Rises with each fault, just after {@link #lastFault} has been set: the text alone hides one that recurs. */
    default long faults() {
        return 0;
    }

    long count(SourceCounter counter);

    @Override
    void close();
}
