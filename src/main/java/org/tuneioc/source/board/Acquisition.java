package org.tuneioc.source.board;

import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.tuneioc.handoff.Haste;
import org.tuneioc.handoff.Threads;
import org.tuneioc.source.board.ReadRing.Mark;

/**
 * The thread that keeps a read pending on an open board, until it is asked to end or reads fail. The driver reports a
 * signal as a timeout, and the card's buffer fills meanwhile, so one such failure is followed at once by another read.
 */
final class Acquisition {
    static final String THREAD_NAME = "board-acquisition";

    private final long board;
    private final ReadRing ring;
    private final int readBytes;
    private final IntConsumer survived;
    private final Thread owner = Thread.currentThread();
    private final Thread thread = Threads.daemon(THREAD_NAME).newThread(this::run);

    private volatile boolean ending;
    private volatile boolean damagedDriver;
    private volatile int errno = -1;

    /** {@code survived} hears the errno of each failed read after which the thread goes on. */
    Acquisition(long board, ReadRing ring, int readBytes, IntConsumer survived) {
        this.board = board;
        this.ring = ring;
        this.readBytes = readBytes;
        this.survived = survived;
    }

    void start() {
        ring.setStopping(false);
        thread.start();
    }

    /** Why the thread ended by itself: 0 at the end of the stream; otherwise -1. Its owner is unparked when it ends. */
    int errno() {
        return errno;
    }

    /** A read timed out while the link was down, upon which the driver frees a transfer that it still has queued. */
    boolean damagedDriver() {
        return damagedDriver;
    }

    /** No read follows the pending one. */
    void askToEnd() {
        ending = true;
        ring.setStopping(true);
    }

    boolean hasEnded() {
        return !thread.isAlive();
    }

    private void run() {
        Haste.forThisThread();
        Haste.outrankOthers();
        Xdma.beginReading(board);
        try {
            int result = ring.fill(board, readBytes, Mark.BREAK);
            for (boolean progress = true; result < 0 && survives(-result) && progress; ) {
                survived.accept(-result);
                long latest = ring.latestArrivalNanos();
                result = ring.fill(board, readBytes, Mark.FAILED_READ);
                progress = ring.latestArrivalNanos() != latest;
            }
            errno = result > 0 || ending ? -1 : -result;
        } finally {
            Xdma.endReading(board);
            LockSupport.unpark(owner);
        }
    }

    private boolean survives(int failure) {
        boolean linked = Xdma.get(board, Registers.ID) == Registers.ID_VALUE;
        damagedDriver = Outage.isTimeout(failure) && !linked;
        return linked && !ending && (Outage.isTimeout(failure) || failure == Xdma.EOVERFLOW);
    }
}
