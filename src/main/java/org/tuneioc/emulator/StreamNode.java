package org.tuneioc.emulator;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.tuneioc.source.board.NativeLibrary;

/** The card's end of the stream, as in fpga-driver/emulator/card.h. It never blocks. */
final class StreamNode implements AutoCloseable {
    /** In the order of {@code enum card_value}. */
    enum Value {
        LINK_DOWN,
        NO_INTERRUPTS,
        FAIL_READ,
        OVERCOUNT,
        TIMEOUT_MS,
        READ_NANOS,
        WRITES_SERVED,
        WRITES,
        READS,
        ABORTS,
        PENDING,
        DAMAGED,
        BYTES_TAKEN
    }

    private final long handle;
    private long bytesSent;

    StreamNode(Path device, int bufferBytes) throws IOException {
        long[] created = new long[1];
        int result = createLoaded(device.toString(), bufferBytes, created);
        if (result < 0) {
            throw new IOException("cannot make the stream of " + device + ", errno " + -result);
        }
        handle = created[0];
    }

    int room() {
        return room(handle);
    }

    /** Sends so many of a direct buffer's next bytes, and says whether there was room for them. */
    boolean send(ByteBuffer bytes, int count, boolean last) {
        if (!send(handle, bytes, bytes.position(), count, last)) {
            return false;
        }
        bytes.position(bytes.position() + count);
        bytesSent += count;
        return true;
    }

    long bytesSent() {
        return bytesSent;
    }

    long get(Value which) {
        return get(handle, which.ordinal());
    }

    void set(Value which, long value) {
        set(handle, which.ordinal(), value);
    }

    @Override
    public void close() {
        close(handle);
    }

    private static synchronized int createLoaded(String prefix, int bufferBytes, long[] handle) {
        try {
            return create(prefix, bufferBytes, handle);
        } catch (UnsatisfiedLinkError notYetLoaded) {
            new NativeLibrary("tunecard").load();
            return create(prefix, bufferBytes, handle);
        }
    }

    private static native int create(String prefix, int bufferBytes, long[] handle);

    private static native void close(long handle);

    private static native int room(long handle);

    private static native boolean send(long handle, ByteBuffer bytes, int offset, int count, boolean last);

    private static native long get(long handle, int which);

    private static native void set(long handle, int which, long value);
}
