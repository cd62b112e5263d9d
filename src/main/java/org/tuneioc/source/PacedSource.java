package org.tuneioc.source;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.handoff.StepWatch;
import org.tuneioc.handoff.Threads;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.text.BadInputException;

/**
 * Plays a recording or a model at its own speed, over and over. A thread of its own reads several blocks at a time, a
 * little ahead, and the caller sleeps until each is due: so a block costs one wake-up, and not two.
 */
public final class PacedSource implements LiveSource {
    /** Blocks of about a millisecond each. */
    private static final int SLOTS = 176;

    /** A consumer this far behind skips to the newest block, so that it is not left late for ever. */
    private static final int MOST_WAITING = SLOTS - 10;

    /** In blocks: the reader sleeps when it is this far ahead, and wakes this far ahead, between two windows' work. */
    private static final double MOST_AHEAD = 16;

    private static final double LEAST_AHEAD = 4.55;
    private static final long BLOCK_NANOS = 1_000_000;

    /** A reader this late skips time instead of catching up. */
    private static final long MOST_LATE_NANOS = 500_000_000;

    private static final long RETRY_NANOS = 1_000_000_000;

    /** While the timestamps are ahead of the host's clock, they run slow by one part in this many. */
    private static final long SLEW_PARTS = 10;

    /** For the benchmark that seeks the host's limit: the multiple of real time. Timestamps run ahead as much. */
    private static final double SPEED = Double.parseDouble(System.getProperty("tuneioc.speed", "1"));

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
    private long startNanos;
    private long aheadNanos;
    private long previousNanos;
    private long passClockNanos;
    private long streamEndNanos;
    private long unreportedLoss;
    private boolean passBegins;

    // The signal thread's.
    private @Nullable Slot held;
    private @Nullable Slot next;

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
        startNanos = passClockNanos;
        while (!closing) {
            Slot claimed = ring.claim();
            Slot slot = claimed == null ? spare : claimed;
            if (!fill(slot.block)) {
                return;
            }
            pace(slot);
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

    /** Stamps the block, which arrives when its last sample is due, and waits if that is far ahead. */
    private void pace(Slot slot) {
        SampleBlock block = slot.block;
        streamEndNanos = block.timeNanos + block.durationNanos();
        long now = System.nanoTime();
        long dueNanos = startNanos + (long) ((passClockNanos + streamEndNanos - startNanos) / SPEED);
        long lateNanos = (long) ((now - dueNanos) * SPEED);
        if (lateNanos > MOST_LATE_NANOS) {
            passClockNanos += lateNanos;
            unreportedLoss += Math.round(lateNanos * 1e-9 * block.sampleRateHz);
            count(SourceCounter.OVERRUNS, true);
        }
        long unit = Math.min(BLOCK_NANOS, block.durationNanos());
        if (-lateNanos > MOST_AHEAD * unit) {
            sleepUntil(dueNanos - (long) (LEAST_AHEAD * unit / SPEED));
        }
        slot.arrivalNanos = lateNanos > 0 ? now : dueNanos;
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
        held = takeWhenDue(timeoutNanos);
        if (held != null && ring.backlog() >= MOST_WAITING) {
            count(SourceCounter.OVERRUNS, true);
            for (Slot newer = takeWhenDue(0); newer != null; newer = takeWhenDue(0)) {
                newer.block.lostSamples += held.block.lostSamples + held.block.count;
                newer.block.gap = true;
                count(SourceCounter.LOST_FRAMES, true);
                ring.release(held);
                held = newer;
            }
        }
        return held == null ? null : held.block;
    }

    private @Nullable Slot takeWhenDue(long timeoutNanos) {
        long deadline = System.nanoTime() + timeoutNanos;
        Slot slot = next == null ? ring.take(timeoutNanos) : next;
        if (slot == null) {
            return null;
        }
        boolean inTime = slot.arrivalNanos - deadline <= 0;
        sleepUntil(inTime ? slot.arrivalNanos : deadline);
        next = System.nanoTime() - slot.arrivalNanos >= 0 ? null : slot;
        return next == null ? slot : null;
    }

    @Override
    public long backlogNanos() {
        long duration = held == null ? 0 : held.block.durationNanos();
        long overdue = (long) ((System.nanoTime() - arrivalNanos()) * SPEED);
        return duration == 0 ? 0 : duration * Math.min(ring.backlog(), overdue / duration);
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
