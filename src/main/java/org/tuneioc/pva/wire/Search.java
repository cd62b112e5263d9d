package org.tuneioc.pva.wire;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A client's question about who serves some names. With none, it asks every server to show itself.
 *
 * @param unicast it was sent to one host, where only one process got it and has to pass it on
 * @param names by the client's id for each
 */
public record Search(
        int sequence,
        boolean replyRequired,
        boolean unicast,
        InetSocketAddress replyTo,
        List<String> protocols,
        Map<Integer, String> names) {
    /** The only transport that is spoken here. */
    public static final String TCP = "tcp";

    private static final int REPLY_REQUIRED = 0x01;
    private static final int UNICAST = 0x80;

    public static Search read(ByteBuffer payload, InetAddress sender) {
        int sequence = payload.getInt();
        int flags = payload.get();
        payload.get(new byte[3]);
        InetSocketAddress replyTo = Message.endpoint(payload, sender);
        List<String> protocols = new ArrayList<>();
        for (int left = Message.size(payload); left > 0; left--) {
            protocols.add(Message.string(payload));
        }
        Map<Integer, String> names = new LinkedHashMap<>();
        for (int left = Short.toUnsignedInt(payload.getShort()); left > 0; left--) {
            names.put(payload.getInt(), Message.string(payload));
        }
        return new Search(sequence, (flags & REPLY_REQUIRED) != 0, (flags & UNICAST) != 0, replyTo, protocols, names);
    }

    /** As it is passed on to the host's other servers. */
    public Search forwarded() {
        return new Search(sequence, replyRequired, false, replyTo, protocols, names);
    }

    public byte[] encode(ByteOrder order) {
        MessageBuilder message = MessageBuilder.fromClient(Commands.SEARCH, order)
                .int32(sequence)
                .int8((replyRequired ? REPLY_REQUIRED : 0) | (unicast ? UNICAST : 0))
                .bytes(new byte[3])
                .endpoint(replyTo)
                .size(protocols.size());
        protocols.forEach(message::string);
        message.int16(names.size());
        names.forEach((id, name) -> message.int32(id).string(name));
        return message.build();
    }
}
