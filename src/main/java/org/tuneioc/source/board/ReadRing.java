package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The buffers that reads fill, in one block of direct memory. Each read begins on the page after the last one's data,
 * so short reads cost little room. One thread writes and one takes, without a lock.
 */
final class ReadRing {
    /** More than the longest frame. */
    static final int READ_BYTES = 128 << 10;

    /** The ring, then room for a read that begins on its last page, then a buffer for reads that find it full. */
    private final ByteBuffer memory;

    private final int pageBytes;
    private final int pages;

    // Indexed by a read's first page; published by the write to head.
    private final int[] lengths;
    private final long[] arrivals;
    private final boolean[] breaks;

    // In pages since the start.
    private volatile long head;
    private volatile long tail;

    private volatile long bytesWritten;
    private volatile @Nullable Thread waiter;

    // The writer's own.
    private boolean full;
    private boolean broken = true;

    // The taker's own.
    private long bytesTaken;

    ReadRing(int bytes, int pageBytes) {
        this.pageBytes = pageBytes;
        pages = bytes / pageBytes;
        memory = ByteBuffer.allocateDirect((pages + 1) * pageBytes + 2 * READ_BYTES)
                .alignedSlice(pageBytes);
        lengths = new int[pages];
        arrivals = new long[pages];
        breaks = new boolean[pages];
    }

    /** All the memory, with a position and limit of the caller's own. */
    ByteBuffer view() {
        return memory.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Where the next read may put {@link #READ_BYTES}. There is always a place, so that a read is always pending. */
    int claim() {
        full = head - tail + READ_BYTES / pageBytes > pages;
        return full ? pages * pageBytes + READ_BYTES : slot(head) * pageBytes;
    }

    /** Hands over the read, or returns false if it is the first of a run that had to be thrown away. */
    boolean commit(int bytes, long arrivalNanos) {
        if (full) {
            boolean known = broken;
            broken = true;
            return known;
        }
        long position = head;
        int slot = slot(position);
        lengths[slot] = bytes;
        arrivals[slot] = arrivalNanos;
        breaks[slot] = broken;
        broken = false;
        long written = bytesWritten;
        bytesWritten = written + bytes;
        head = position + pagesOf(bytes);
        LockSupport.unpark(waiter);
        return true;
    }

    /** The next read does not continue the last. */
    void markBreak() {
        broken = true;
    }

    boolean isEmpty() {
        return head == tail;
    }

    /** Sleeps until there is a read, or for that long at most. */
    void await(long nanos) {
        waiter = Thread.currentThread();
        if (isEmpty()) {
            LockSupport.parkNanos(nanos);
        }
        waiter = null;
    }

    /** Of the oldest read, as are the next three. */
    int offset() {
        return slot(tail) * pageBytes;
    }

    int length() {
        return lengths[slot(tail)];
    }

    long arrivalNanos() {
        return arrivals[slot(tail)];
    }

    boolean followsBreak() {
        return breaks[slot(tail)];
    }

    void release() {
        long position = tail;
        bytesTaken += length();
        tail = position + pagesOf(length());
    }

    /** With the whole of the oldest read. */
    long waitingBytes() {
        return bytesWritten - bytesTaken;
    }

    private int slot(long position) {
        return (int) (position % pages);
    }

    private int pagesOf(int bytes) {
        return (bytes + pageBytes - 1) / pageBytes;
    }
}
