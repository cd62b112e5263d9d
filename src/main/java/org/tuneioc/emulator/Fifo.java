package org.tuneioc.emulator;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.tuneioc.source.board.NativeLibrary;

/** The writing end of a named pipe, which stands in for the card's buffer and its DMA engine. It never blocks. */
final class Fifo implements AutoCloseable {
    /** The most that Linux grants by default. */
    private static final int CAPACITY_BYTES = 1 << 20;

    private final int descriptor;

    /** The pipe must not exist yet. */
    Fifo(Path path) throws IOException {
        descriptor = check(createLoaded(path.toString()), "cannot make the named pipe " + path);
    }

    /** Writes what fits of a direct buffer's remaining bytes, up to {@code most}, and advances its position. */
    int write(ByteBuffer bytes, int most) throws IOException {
        int count = write(descriptor, bytes, bytes.position(), Math.min(most, bytes.remaining()));
        bytes.position(bytes.position() + check(count, "cannot write to the named pipe"));
        return count;
    }

    void awaitRoom(int millis) {
        awaitRoom(descriptor, millis);
    }

    @Override
    public void close() {
        close(descriptor);
    }

    private static int check(int result, String what) throws IOException {
        if (result < 0) {
            throw new IOException(what + ", errno " + -result);
        }
        return result;
    }

    private static synchronized int createLoaded(String path) {
        try {
            return create(path, CAPACITY_BYTES);
        } catch (UnsatisfiedLinkError notYetLoaded) {
            new NativeLibrary("tunefifo").load();
            return create(path, CAPACITY_BYTES);
        }
    }

    private static native int create(String path, int capacityBytes);

    private static native int write(int descriptor, ByteBuffer bytes, int offset, int count);

    private static native void awaitRoom(int descriptor, int millis);

    private static native void close(int descriptor);
}
