package org.tuneioc.ca;

import java.io.EOFException;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Cuts a connection's bytes into requests. */
final class Inbox {
    private final InputStream input;
    private final Flushable replies;
    private final ByteBuffer buffer = ByteBuffer.allocate(8192).limit(0);

    /** Replies gather while requests are at hand, and leave before the wait for more. */
    Inbox(InputStream input, Flushable replies) {
        this.input = input;
        this.replies = replies;
    }

    Message next() throws IOException {
        fill(Message.HEADER_BYTES);
        fill(Message.headerBytes(buffer));
        Message message = Message.begin(buffer);
        ByteBuffer payload = message.payload();
        while (payload.hasRemaining()) {
            fill(1);
            message.takePayload(buffer);
        }
        payload.rewind();
        return message;
    }

    private void fill(int bytes) throws IOException {
        while (buffer.remaining() < bytes) {
            replies.flush();
            buffer.compact();
            int read = input.read(buffer.array(), buffer.position(), buffer.remaining());
            if (read < 0) {
                throw new EOFException();
            }
            buffer.position(buffer.position() + read).flip();
        }
    }
}
