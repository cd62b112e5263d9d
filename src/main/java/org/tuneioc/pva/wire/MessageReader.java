package org.tuneioc.pva.wire;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a stream into whole messages: joins segments, skips control messages, and refuses what is too long. */
public final class MessageReader {
    private static final int CONTROL = 0x01;
    private static final int NOT_FIRST = 0x20;
    private static final int NOT_LAST = 0x10;
    private static final int BIG_ENDIAN = 0x80;

    private final DataInputStream in;
    private final int longestBytes;
    private final ByteBuffer header = ByteBuffer.allocate(Message.HEADER_BYTES);

    public MessageReader(InputStream in, int longestBytes) {
        this.in = new DataInputStream(in);
        this.longestBytes = longestBytes;
    }

    /** The messages from the start of a buffer to its position. */
    public static List<Message> ofDatagram(ByteBuffer datagram) throws IOException {
        var bytes = new ByteArrayInputStream(datagram.array(), datagram.arrayOffset(), datagram.position());
        var reader = new MessageReader(bytes, datagram.position());
        List<Message> messages = new ArrayList<>();
        while (bytes.available() > 0) {
            messages.add(reader.next());
        }
        return messages;
    }

    /** Throws {@link java.io.EOFException} at the end, and {@link IllegalArgumentException} for bad framing. */
    public Message next() throws IOException {
        byte[] payload = new byte[0];
        int length = 0;
        int flags = NOT_LAST;
        for (boolean first = true; (flags & NOT_LAST) != 0; first = false) {
            flags = readHeader();
            int size = header.getInt(4);
            if (first != ((flags & NOT_FIRST) == 0)) {
                throw new IllegalArgumentException("a segment is out of order");
            }
            if (size < 0 || size > longestBytes - length) {
                throw new IllegalArgumentException("a message is longer than " + longestBytes + " bytes");
            }
            if (length + size > payload.length) {
                payload = Arrays.copyOf(payload, Math.min(longestBytes, 2 * length + size));
            }
            in.readFully(payload, length, size);
            length += size;
        }
        return new Message(header.get(3), ByteBuffer.wrap(payload, 0, length).order(header.order()));
    }

    private int readHeader() throws IOException {
        while (true) {
            in.readFully(header.array());
            if (header.get(0) != Message.MAGIC) {
                throw new IllegalArgumentException("not a PVAccess header");
            }
            int flags = header.get(2);
            if ((flags & CONTROL) == 0) {
                header.order((flags & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
                return flags;
            }
        }
    }
}
