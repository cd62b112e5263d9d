package org.tuneioc.pva.wire;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** A whole message; the payload is in the sender's byte order. Reading a malformed one throws an unchecked exception. */
public record Message(int command, ByteBuffer payload) {
    public static final int HEADER_BYTES = 8;

    /** Revision 2 promises an answer to each echo, so a client may give up on a silent server. */
    public static final byte REVISION = 2;

    static final byte MAGIC = (byte) 0xCA;
    static final int LONG_SIZE = 254;

    /** A count of things that follow, each of a byte or more. The null size reads as 0. */
    public static int size(ByteBuffer buffer) {
        int first = Byte.toUnsignedInt(buffer.get());
        int size = first == LONG_SIZE ? buffer.getInt() : first % 255;
        if (size < 0 || size > buffer.remaining()) {
            throw new IllegalArgumentException("a size of " + size + " goes past the end of its message");
        }
        return size;
    }

    public static String string(ByteBuffer buffer) {
        byte[] bytes = new byte[size(buffer)];
        buffer.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    public static InetAddress address(ByteBuffer buffer) {
        byte[] bytes = new byte[16];
        buffer.get(bytes);
        try {
            return InetAddress.getByAddress(bytes);
        } catch (UnknownHostException e) {
            throw new AssertionError("sixteen bytes are always an address", e);
        }
    }

    /** An address and a port. An unspecified address stands for the sender's. */
    static InetSocketAddress endpoint(ByteBuffer buffer, InetAddress sender) {
        InetAddress address = address(buffer);
        return new InetSocketAddress(
                address.isAnyLocalAddress() ? sender : address, Short.toUnsignedInt(buffer.getShort()));
    }

    /** A view of the payload from an offset on, to look ahead with. */
    public ByteBuffer peek(int offset) {
        if (offset > payload.limit()) {
            throw new BufferUnderflowException();
        }
        return payload.duplicate().order(payload.order()).position(offset);
    }
}
