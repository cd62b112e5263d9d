package org.tuneioc.ca;

import com.cosylab.epics.caj.impl.CAConstants;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A request. The payload's array is one byte longer than the payload, so that the library finds a text's end. */
record Message(ByteBuffer header, ByteBuffer payload) {
    static final int HEADER_BYTES = CAConstants.CA_MESSAGE_HEADER_SIZE;
    static final int LONG_HEADER_BYTES = CAConstants.CA_EXTENDED_MESSAGE_HEADER_SIZE;

    /** The size of the header that starts at the buffer's position, where its first 16 bytes are. */
    static int headerBytes(ByteBuffer bytes) {
        return bytes.getShort(bytes.position() + 2) == -1 ? LONG_HEADER_BYTES : HEADER_BYTES;
    }

    /** Takes a header from the buffer, and makes room for its payload. */
    static Message begin(ByteBuffer bytes) throws ProtocolException {
        var header = ByteBuffer.allocate(headerBytes(bytes));
        bytes.get(header.array());
        if (header.getChar(0) > Commands.ECHO) {
            throw new ProtocolException("bytes that are not Channel Access");
        }
        long size = header.limit() == HEADER_BYTES ? header.getChar(2) : Integer.toUnsignedLong(header.getInt(16));
        if (size > Limits.PAYLOAD_BYTES) {
            throw new ProtocolException("a request of " + size + " bytes; the limit is " + Limits.PAYLOAD_BYTES);
        }
        return new Message(header, ByteBuffer.allocate((int) size + 1).limit((int) size));
    }

    /** Takes a whole message from a datagram; null if none is left. */
    static @Nullable Message next(ByteBuffer datagram) throws ProtocolException {
        if (datagram.remaining() < HEADER_BYTES
                || HEADER_BYTES + datagram.getChar(datagram.position() + 2) > datagram.remaining()) {
            return null;
        }
        Message message = begin(datagram);
        message.takePayload(datagram);
        return message;
    }

    /** Moves as much of the missing payload out of the buffer as it has. */
    void takePayload(ByteBuffer bytes) {
        int part = Math.min(bytes.remaining(), payload.remaining());
        payload.put(bytes.slice(bytes.position(), part));
        bytes.position(bytes.position() + part);
    }

    short command() {
        return header.getShort(0);
    }

    short type() {
        return header.getShort(4);
    }

    /** Negative for a count above 2^31. */
    int count() {
        return header.limit() == HEADER_BYTES ? header.getChar(6) : header.getInt(20);
    }

    /** In most requests, the server's number for the channel. */
    int parameter1() {
        return header.getInt(8);
    }

    /** In most requests, the client's number for the request. */
    int parameter2() {
        return header.getInt(12);
    }

    /** The payload as the name of a PV, a user or a host. */
    String name() throws ProtocolException {
        String name = text(0, Limits.NAME_BYTES + 1);
        if (name.getBytes(StandardCharsets.UTF_8).length > Limits.NAME_BYTES) {
            throw new ProtocolException("a name longer than " + Limits.NAME_BYTES + " bytes");
        }
        return name;
    }

    /** The text at an offset in the payload, up to a 0 or a length. */
    String text(int start, int mostBytes) {
        int length = 0;
        while (length < mostBytes && start + length < payload.limit() && payload.get(start + length) != 0) {
            length++;
        }
        byte[] bytes = new byte[length];
        payload.get(start, bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
