package org.tuneioc.pva.wire;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes one message. */
public final class MessageBuilder {
    private ByteBuffer buffer;

    private MessageBuilder(int command, int direction, ByteOrder order) {
        buffer = ByteBuffer.allocate(128).order(order);
        int8(Message.MAGIC).int8(Message.REVISION);
        int8(direction | (order.equals(ByteOrder.BIG_ENDIAN) ? 0x80 : 0))
                .int8(command)
                .int32(0);
    }

    public static MessageBuilder fromServer(int command) {
        return new MessageBuilder(command, 0x40, ByteOrder.BIG_ENDIAN);
    }

    public static MessageBuilder fromClient(int command, ByteOrder order) {
        return new MessageBuilder(command, 0, order);
    }

    public MessageBuilder int8(int value) {
        room(1).put((byte) value);
        return this;
    }

    public MessageBuilder int16(int value) {
        room(2).putShort((short) value);
        return this;
    }

    public MessageBuilder int32(int value) {
        room(4).putInt(value);
        return this;
    }

    public MessageBuilder bytes(byte[] values) {
        room(values.length).put(values);
        return this;
    }

    public MessageBuilder size(int size) {
        return size < Message.LONG_SIZE ? int8(size) : int8(Message.LONG_SIZE).int32(size);
    }

    public MessageBuilder string(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        return size(utf8.length).bytes(utf8);
    }

    /** IPv4 goes mapped into IPv6. */
    public MessageBuilder address(InetAddress address) {
        byte[] raw = address.getAddress();
        return raw.length == 4 ? bytes(new byte[10]).int16(-1).bytes(raw) : bytes(raw);
    }

    public MessageBuilder endpoint(InetSocketAddress endpoint) {
        return address(endpoint.getAddress()).int16(endpoint.getPort());
    }

    /** The buffer, with room for so many more bytes, for another encoder to write to. */
    public ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.position() + bytes)
                    .order(buffer.order())
                    .put(buffer.flip());
        }
        return buffer;
    }

    public byte[] build() {
        buffer.putInt(4, buffer.position() - Message.HEADER_BYTES);
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
