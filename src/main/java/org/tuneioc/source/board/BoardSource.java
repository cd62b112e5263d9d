package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.Threads;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.StreamInfo;

/**
 * The board, through the XDMA driver. A board that is absent, forbidden or faulty is a {@link #state} with a {@link
 * #lastFault}, and is tried again until it works, unless that would use a damaged kernel driver. The constructor throws {@link BadInputException} if the native
 * library cannot be loaded.
 */
public final class BoardSource implements LiveSource {
    private static final int LEAST_RING_BYTES = 4 << 20;
    private static final int MOST_RING_BYTES = 256 << 20;
    private static final long LONGEST_SLEEP_NANOS = 20_000_000;

    private final BoardSettings settings;
    private final BoardHealth health;
    private final ReadRing ring;
    private final Supervisor supervisor;
    private final Thread supervision;

    // The signal thread's own.
    private final ByteBuffer memory;
    private final BlockAssembler assembler;
    private boolean holdsRead;
    private long arrivalNanos;

    public BoardSource(BoardSettings settings) {
        this(settings, ReadMode.AUTOMATIC);
    }

    public BoardSource(BoardSettings settings, ReadMode mode) {
        this.settings = settings;
        // Half as much again as the backlog, for the headers of frames and of reads.
        double bytes = 1.5 * settings.backlogSeconds() * settings.bytesPerSecond();
        ring = new ReadRing((int) Math.max(LEAST_RING_BYTES, Math.min(MOST_RING_BYTES, bytes)));
        health = new BoardHealth(ring::latestArrivalNanos);
        memory = ring.view();
        supervisor = new Supervisor(settings, mode, ring, health);
        supervisor.probe();
        assembler = new BlockAssembler(settings, health, supervisor::issued, supervisor::unixNanos);
        supervision = Threads.daemon("board-supervisor").newThread(supervisor);
    }

    /**
     * Once the board has been found, this says whether it is the emulator, and leaves out of the band what its filter
     * cannot keep free from aliases. Allocates nothing.
     */
    @Override
    public StreamInfo info() {
        return supervisor.info();
    }

    @Override
    public void start() {
        supervision.start();
    }

    @Override
    public @Nullable SampleBlock poll(long timeoutNanos) {
        long start = System.nanoTime();
        for (long now = start; ; now = System.nanoTime()) {
            if (holdsRead || takeRead(now)) {
                SampleBlock block = assembler.next();
                if (block != null) {
                    arrivalNanos = ring.arrivalNanos();
                    return block;
                }
                ring.release();
                holdsRead = false;
                // Garbage that never ends must not keep the caller here.
                if (!ring.isEmpty() && now - start < Math.max(timeoutNanos, LONGEST_SLEEP_NANOS)) {
                    continue;
                }
            }
            SampleBlock loss = assembler.overdue(ring.isEmpty() ? now : ring.arrivalNanos());
            if (loss != null) {
                arrivalNanos = now;
                return loss;
            }
            long left = timeoutNanos - (now - start);
            if (left <= 0 || Thread.currentThread().isInterrupted()) {
                return null;
            }
            ring.await(Math.min(left, LONGEST_SLEEP_NANOS));
        }
    }

    @Override
    public long backlogNanos() {
        long parsed = holdsRead ? ring.length() - assembler.remainingBytes() : 0;
        return (long) ((ring.waitingBytes() - parsed) * 1e9 / settings.bytesPerSecond());
    }

    @Override
    public long mostBacklogNanos() {
        return settings.backlogNanos();
    }

    @Override
    public long arrivalNanos() {
        return arrivalNanos;
    }

    @Override
    public SourceState state() {
        return health.state(System.nanoTime());
    }

    @Override
    public String lastFault() {
        return health.lastFault();
    }

    @Override
    public long faults() {
        return health.faults();
    }

    @Override
    public long count(SourceCounter counter) {
        return health.count(counter);
    }

    /** Disables the board. A read that cannot be ended safely is left behind, with its thread and memory. */
    @Override
    public void close() {
        supervisor.stop();
        Threads.awaitEnd(supervision);
        health.stopped();
    }

    private boolean takeRead(long nowNanos) {
        if (waitedLongerThan(settings.backlogNanos(), nowNanos)) {
            // Well below the limit, so that a slow caller gets long runs between its gaps.
            while (waitedLongerThan(settings.backlogNanos() / 4, nowNanos)) {
                ring.release();
            }
            overrun();
        }
        if (ring.isEmpty()) {
            return false;
        }
        ReadRing.Mark mark = ring.mark();
        if (mark == ReadRing.Mark.OVERRUN) {
            overrun();
        } else if (mark == ReadRing.Mark.BREAK) {
            assembler.breakOff();
        } else if (mark == ReadRing.Mark.FAILED_READ) {
            assembler.expectDamage();
        }
        assembler.feed(memory, ring.offset(), ring.length(), ring.arrivalNanos());
        holdsRead = true;
        return true;
    }

    private void overrun() {
        assembler.breakOff();
        health.add(SourceCounter.OVERRUNS, 1);
        health.report(StreamFault.OVERRUN);
    }

    private boolean waitedLongerThan(long nanos, long nowNanos) {
        return !ring.isEmpty() && nowNanos - ring.arrivalNanos() > nanos;
    }
}
