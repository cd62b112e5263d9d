package org.tuneioc.ca;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/** Gathers whole messages and writes them in batches. A client that does not read blocks only its own two threads. */
final class Outbox {
    private static final int BATCH_BYTES = 32_768;

    private final WritableByteChannel socket;
    /** Guards the buffer. Fair, so that a stream of updates cannot keep a reply waiting. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private final ByteBuffer batch = ByteBuffer.allocate(BATCH_BYTES);

    Outbox(WritableByteChannel socket) {
        this.socket = socket;
    }

    /** Must be held around {@link #room}, and around whatever has to be in order with it. */
    ReentrantLock lock() {
        return lock;
    }

    /** The batch, with that many zeros after its position for the caller to fill and step over. At most 32 KiB. */
    ByteBuffer room(int bytes) throws IOException {
        if (batch.remaining() < bytes) {
            flush();
        }
        Arrays.fill(batch.array(), batch.position(), batch.position() + bytes, (byte) 0);
        return batch;
    }

    void add(ByteBuffer message) throws IOException {
        lock.lock();
        try {
            room(message.remaining()).put(message);
        } finally {
            lock.unlock();
        }
    }

    void flush() throws IOException {
        lock.lock();
        try {
            batch.flip();
            while (batch.hasRemaining()) {
                socket.write(batch);
            }
        } finally {
            batch.clear();
            lock.unlock();
        }
    }
}
