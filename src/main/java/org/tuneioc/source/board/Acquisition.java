package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import org.tuneioc.handoff.Threads;
import org.tuneioc.source.SourceCounter;

/** The thread that keeps a read pending on an open board, until a read fails or it is stopped. */
final class Acquisition {
    static final String THREAD_NAME = "board-acquisition";

    private final long board;
    private final ReadRing ring;
    private final BoardHealth health;
    private final Thread owner = Thread.currentThread();
    private final Thread thread = Threads.daemon(THREAD_NAME).newThread(this::run);

    private volatile boolean stopping;
    private volatile int errno = -1;

    Acquisition(long board, ReadRing ring, BoardHealth health) {
        this.board = board;
        this.ring = ring;
        this.health = health;
    }

    void start() {
        thread.start();
    }

    /** Why the thread ended: 0 at the end of the stream, or -1 while it reads. Its owner is unparked then. */
    int errno() {
        return errno;
    }

    /** Returns when the thread has left its read, so that the board can be closed. */
    void stop() {
        stopping = true;
        while (thread.isAlive()) {
            Xdma.interrupt(board);
            LockSupport.parkNanos(2_000_000);
        }
    }

    private void run() {
        ByteBuffer memory = ring.view();
        ring.markBreak();
        Xdma.beginReading(board);
        try {
            while (!stopping) {
                int bytes = Xdma.read(board, memory, ring.claim(), ReadRing.READ_BYTES);
                if (bytes > 0) {
                    handOver(bytes);
                } else if (bytes != -Xdma.EINTR) {
                    errno = -bytes;
                    LockSupport.unpark(owner);
                    return;
                }
            }
        } finally {
            Xdma.endReading(board);
        }
    }

    private void handOver(int bytes) {
        long now = System.nanoTime();
        health.bytesArrived(now);
        if (!ring.commit(bytes, now)) {
            health.add(SourceCounter.OVERRUNS, 1);
            health.report(StreamFault.OVERRUN);
        }
    }
}
