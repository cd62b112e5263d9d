package org.tuneioc.source;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.handoff.StepWatch;
import org.tuneioc.handoff.Threads;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.text.BadInputException;

/** Plays a recording or a model at its own speed, over and over, from a thread of its own. */
public final class PacedSource implements LiveSource {
    /** Blocks of about a millisecond each. */
    private static final int SLOTS = 160;

    /** A consumer this far behind skips to the newest block, so that it is not left late for ever. */
    private static final int MOST_WAITING = SLOTS - 10;

    /** A reader this late skips time instead of catching up. */
    private static final long MOST_LATE_NANOS = 500_000_000;

    private static final long RETRY_NANOS = 1_000_000_000;

    /** While the timestamps are ahead of the host's clock, they run slow by one part in this many. */
    private static final long SLEW_PARTS = 10;

    private static final class Slot {
        final SampleBlock block;
        long arrivalNanos;

        Slot(int channels) {
            block = new SampleBlock(channels);
        }
    }

    private final BlockReader reader;
    private final SlotRing<Slot> ring;
    private final Thread thread = Threads.daemon("acquisition").newThread(this::play);
    private final AtomicLongArray counts = new AtomicLongArray(SourceCounter.values().length);
    private volatile SourceState state = SourceState.STARTING;
    private volatile String lastFault = "";
    private volatile boolean closing;

    // The acquisition thread's. Stream time 0 of the present pass is at passClockNanos, by the monotonic clock.
    private final Slot spare;
    private final StepWatch hostClock;
    private long aheadNanos;
    private long previousNanos;
    private long passClockNanos;
    private long streamEndNanos;
    private long unreportedLoss;
    private boolean passBegins;

    // The signal thread's.
    private @Nullable Slot held;

    /** Takes over the reader, and closes it in the end. */
    public PacedSource(BlockReader reader) {
        this(reader, HostClock.SYSTEM);
    }

    /** The clock gives the timestamps; the pace is always real. */
    public PacedSource(BlockReader reader, HostClock clock) {
        this.reader = reader;
        hostClock = new StepWatch(clock);
        int channels = reader.info().channels();
        ring = new SlotRing<>(SLOTS, () -> new Slot(channels));
        spare = new Slot(channels);
    }

    @Override
    public StreamInfo info() {
        return reader.info();
    }

    @Override
    public void start() {
        thread.start();
    }

    private void play() {
        passClockNanos = System.nanoTime();
        while (!closing) {
            Slot claimed = ring.claim();
            Slot slot = claimed == null ? spare : claimed;
            if (!fill(slot.block)) {
                return;
            }
            pace(slot.block);
            count(SourceCounter.FRAMES, true);
            count(SourceCounter.CLIPPED, slot.block.clippedChannels != 0);
            unreportedLoss += slot.block.lostSamples;
            if (claimed == null) {
                unreportedLoss += slot.block.count;
                count(SourceCounter.LOST_FRAMES, true);
            } else {
                slot.block.lostSamples = unreportedLoss;
                slot.block.gap |= unreportedLoss > 0;
                unreportedLoss = 0;
                slot.arrivalNanos = System.nanoTime();
                state = SourceState.RUNNING;
                ring.publish(slot);
            }
        }
    }

    /** Reads the next block, starting again at the end or after a fault. Returns false only when closing. */
    private boolean fill(SampleBlock block) {
        boolean again = false;
        while (!closing) {
            try {
                if (again) {
                    passClockNanos += streamEndNanos;
                    streamEndNanos = 0;
                    passBegins = true;
                    reader.rewind();
                }
                if (reader.read(block)) {
                    // The start of a recording does not continue its end: the filters begin afresh.
                    block.gap |= passBegins;
                    block.cycleStart |= passBegins;
                    passBegins = false;
                    return true;
                }
                if (again) {
                    fail(SourceState.NO_DATA, "the recording has no samples; check its data file");
                }
            } catch (RuntimeException e) {
                fail(SourceState.IO_ERROR, e instanceof BadInputException ? e.getMessage() : e.toString());
            }
            again = true;
        }
        return false;
    }

    private void fail(SourceState fault, @Nullable String message) {
        lastFault = String.valueOf(message);
        state = fault;
        count(SourceCounter.IO_ERRORS, true);
        sleepUntil(System.nanoTime() + RETRY_NANOS);
    }

    /** Waits until the block's last sample is due, and stamps the block. */
    private void pace(SampleBlock block) {
        streamEndNanos = block.timeNanos + block.durationNanos();
        long lateNanos = System.nanoTime() - (passClockNanos + streamEndNanos);
        if (lateNanos > MOST_LATE_NANOS) {
            passClockNanos += lateNanos;
            unreportedLoss += Math.round(lateNanos * 1e-9 * block.sampleRateHz);
            count(SourceCounter.OVERRUNS, true);
        }
        sleepUntil(passClockNanos + streamEndNanos);
        followHostClock(block);
        block.timeNanos += passClockNanos + hostClock.offsetNanos() + aheadNanos;
    }

    private void followHostClock(SampleBlock block) {
        long ahead = aheadNanos - hostClock.takeStepNanos();
        boolean jumps = ahead < 0 || ahead > HostClock.SET_BACK_NANOS;
        block.gap |= jumps;
        aheadNanos = jumps ? 0 : ahead - Math.min(ahead, previousNanos / SLEW_PARTS);
        previousNanos = block.durationNanos();
    }

    private void sleepUntil(long clockNanos) {
        for (long left = clockNanos - System.nanoTime(); left > 0 && !closing; left = clockNanos - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }

    private void count(SourceCounter counter, boolean happened) {
        if (happened) {
            counts.incrementAndGet(counter.ordinal());
        }
    }

    @Override
    public @Nullable SampleBlock poll(long timeoutNanos) {
        if (held != null) {
            ring.release(held);
        }
        held = ring.take(timeoutNanos);
        if (held != null && ring.backlog() >= MOST_WAITING) {
            count(SourceCounter.OVERRUNS, true);
            for (int skips = ring.backlog(); skips > 0; skips--) {
                Slot next = Objects.requireNonNull(ring.take(0));
                next.block.lostSamples += held.block.lostSamples + held.block.count;
                next.block.gap = true;
                count(SourceCounter.LOST_FRAMES, true);
                ring.release(held);
                held = next;
            }
        }
        return held == null ? null : held.block;
    }

    @Override
    public long backlogNanos() {
        return held == null ? 0 : ring.backlog() * held.block.durationNanos();
    }

    @Override
    public long arrivalNanos() {
        return held == null ? 0 : held.arrivalNanos;
    }

    @Override
    public SourceState state() {
        return closing ? SourceState.STOPPED : state;
    }

    @Override
    public String lastFault() {
        return lastFault;
    }

    @Override
    public long faults() {
        return count(SourceCounter.IO_ERRORS);
    }

    @Override
    public long count(SourceCounter counter) {
        return counts.get(counter.ordinal());
    }

    @Override
    public void close() {
        closing = true;
        Threads.awaitEnd(thread);
        reader.close();
    }
}
