package org.tuneioc.source.board;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The reads that wait to be parsed, laid out as in fpga-driver/driver/ring.h. One thread fills it and one takes. */
final class ReadRing {
    /** How a read follows the one before. The first two are those of ring.h. */
    enum Mark {
        CONTINUES,
        /** Reads were thrown away for want of room. */
        OVERRUN,
        /** The board has been set up anew. */
        BREAK,
        /** A read failed, which may or may not have cost bytes. */
        FAILED_READ
    }

    static final int LONGEST_READ_BYTES = 128 << 10;

    private static final Mark[] MARKS = Mark.values();
    private static final VarHandle LONG = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final VarHandle INT = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());
    private static final int LINE_BYTES = 64;

    // In struct ring.
    private static final int HEAD = 0;
    private static final int LATEST_ARRIVAL = 8;
    private static final int TAIL = 64;
    private static final int CAPACITY = 128;
    private static final int STOPPING = 136;
    private static final int RECORDS = 192;

    // In struct ring_record.
    private static final int MARK = 4;
    private static final int ARRIVAL = 8;
    private static final int RECORD_BYTES = 16;

    private final ByteBuffer memory;
    private final int capacity;

    // The taker's own.
    private long tail;
    private int oldest = RECORDS;

    ReadRing(int bytes) {
        capacity = bytes & -LINE_BYTES;
        memory = ByteBuffer.allocateDirect(RECORDS + capacity + LONGEST_READ_BYTES + 2 * LINE_BYTES)
                .alignedSlice(LINE_BYTES)
                .order(ByteOrder.nativeOrder());
        memory.putLong(CAPACITY, capacity).putLong(LATEST_ARRIVAL, System.nanoTime() - BoardHealth.SILENCE_NANOS);
    }

    /** All the memory, with a position and limit of the caller's own. */
    ByteBuffer view() {
        return memory.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** As {@code ring_fill}. */
    int fill(long board, int readBytes, Mark first) {
        return Xdma.fill(board, memory, readBytes, first.ordinal());
    }

    /** While this is set, {@link #fill} begins no further read. For any thread. */
    void setStopping(boolean stopping) {
        INT.setVolatile(memory, STOPPING, stopping ? 1 : 0);
    }

    /** When a read last brought bytes. For any thread. */
    long latestArrivalNanos() {
        return (long) LONG.getVolatile(memory, LATEST_ARRIVAL);
    }

    boolean isEmpty() {
        return waitingBytes() == 0;
    }

    /** With the whole of the oldest read. */
    long waitingBytes() {
        return (long) LONG.getVolatile(memory, HEAD) - tail;
    }

    /** Sleeps until there is a read, or for that long at most. */
    void await(long nanos) {
        Xdma.await(memory, nanos);
    }

    /** Of the oldest read, as are the next three. */
    int offset() {
        return oldest + RECORD_BYTES;
    }

    int length() {
        return memory.getInt(oldest);
    }

    long arrivalNanos() {
        return memory.getLong(oldest + ARRIVAL);
    }

    Mark mark() {
        return MARKS[memory.getInt(oldest + MARK)];
    }

    void release() {
        tail += RECORD_BYTES + ((length() + RECORD_BYTES - 1) & -RECORD_BYTES);
        oldest = RECORDS + (int) (tail % capacity);
        LONG.setRelease(memory, TAIL, tail);
    }
}
