package org.tuneioc.pva.wire;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A server's answer to a {@link Search}: the ids of the names that it serves, or, if not {@code found}, lacks. */
public record SearchReply(int sequence, InetSocketAddress server, boolean found, List<Integer> ids) {
    public static final int GUID_BYTES = 12;

    public static SearchReply read(ByteBuffer payload, InetAddress sender) {
        payload.get(new byte[GUID_BYTES]);
        int sequence = payload.getInt();
        InetSocketAddress server = Message.endpoint(payload, sender);
        boolean usable = Message.string(payload).equals(Search.TCP);
        boolean found = payload.get() != 0;
        List<Integer> ids = new ArrayList<>();
        for (int left = Short.toUnsignedInt(payload.getShort()); left > 0; left--) {
            ids.add(payload.getInt());
        }
        return new SearchReply(sequence, server, found && usable, ids);
    }

    public byte[] encode(byte[] guid) {
        MessageBuilder message = MessageBuilder.fromServer(Commands.SEARCH_REPLY)
                .bytes(guid)
                .int32(sequence)
                .endpoint(server)
                .string(Search.TCP)
                .int8(found ? 1 : 0)
                .int16(ids.size());
        ids.forEach(message::int32);
        return message.build();
    }
}
