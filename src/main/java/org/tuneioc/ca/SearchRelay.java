package org.tuneioc.ca;

import static com.cosylab.epics.caj.impl.CAConstants.CA_MINOR_PROTOCOL_REVISION;
import static com.cosylab.epics.caj.impl.CAConstants.MAX_UDP_RECV;
import static com.cosylab.epics.caj.impl.CAConstants.MAX_UDP_SEND;
import static com.cosylab.epics.caj.impl.requests.AbstractCARequest.calculateAlignedSize;
import static com.cosylab.epics.caj.impl.requests.AbstractCARequest.insertCAHeader;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.ServerSockets;

/**
 * A socket on 127.0.0.1 takes every search that is sent there, away from the servers that listen on all interfaces. So
 * this asks them, by a broadcast on loopback, for the names that are not ours, and hands their answers to the client.
 */
final class SearchRelay implements AutoCloseable {
    private static final Logger LOG = LogManager.getLogger(SearchRelay.class);
    private static final int REMEMBERED = 4096;
    private static final short NO_REPLY_IF_ABSENT = 5;

    private record Pending(int id, Searches.Asker asker) {}

    private final DatagramChannel loopback;
    private final DatagramChannel socket;
    private final InetSocketAddress others;
    private final AtomicReferenceArray<@Nullable Pending> pending = new AtomicReferenceArray<>(REMEMBERED);

    /** Of the thread that receives on {@link #loopback}. */
    private int lastId;

    private SearchRelay(DatagramChannel loopback, InetSocketAddress others) throws IOException {
        this.loopback = loopback;
        this.others = others;
        socket = DatagramChannel.open(StandardProtocolFamily.INET)
                .setOption(StandardSocketOptions.SO_BROADCAST, true)
                .bind(new InetSocketAddress(Interfaces.LOOPBACK, 0));
    }

    /** Null if the server has no socket of its own on 127.0.0.1. */
    static @Nullable SearchRelay open(ServerSockets sockets) {
        List<InetAddress> broadcasts = Interfaces.broadcastAddresses(Interfaces.LOOPBACK);
        try {
            for (ServerSockets.Udp udp : sockets.udp()) {
                if (udp.address().equals(Interfaces.LOOPBACK) && !broadcasts.isEmpty()) {
                    return new SearchRelay(udp.unicast(), new InetSocketAddress(broadcasts.get(0), sockets.udpPort()));
                }
            }
        } catch (IOException e) {
            LOG.warn("Channel Access searches to 127.0.0.1 will not reach this host's other IOCs: {}", e.toString());
        }
        return null;
    }

    /** Broadcasts are not passed on, since everybody hears them. That includes this relay's own. */
    boolean covers(DatagramChannel receiver) {
        return receiver.equals(loopback);
    }

    void pass(List<Searches.Unanswered> searches) throws IOException {
        var datagram = ByteBuffer.allocate(MAX_UDP_SEND);
        for (Searches.Unanswered search : searches) {
            byte[] name = search.name().getBytes(StandardCharsets.UTF_8);
            int size = calculateAlignedSize(8, name.length + 1);
            if (name.length > Limits.NAME_BYTES) {
                continue;
            }
            if (datagram.remaining() < Message.HEADER_BYTES + size) {
                socket.send(datagram.flip(), others);
                datagram.clear();
            }
            if (datagram.position() == 0) {
                insertCAHeader(null, datagram, Commands.VERSION, 0, (short) 0, CA_MINOR_PROTOCOL_REVISION, 0, 0);
            }
            int id = ++lastId;
            pending.set(Math.floorMod(id, REMEMBERED), new Pending(id, search.asker()));
            insertCAHeader(
                    null, datagram, Commands.SEARCH, size, NO_REPLY_IF_ABSENT, CA_MINOR_PROTOCOL_REVISION, id, id);
            datagram.put(Arrays.copyOf(name, size));
        }
        if (datagram.position() > 0) {
            socket.send(datagram.flip(), others);
        }
    }

    /** Hands the answers back. Returns when it is closed. */
    void serve() {
        var datagram = ByteBuffer.allocate(MAX_UDP_RECV);
        while (socket.isOpen()) {
            try {
                var server = (InetSocketAddress) socket.receive(datagram.clear());
                for (Message reply = Message.next(datagram.flip()); reply != null; reply = Message.next(datagram)) {
                    handBack(reply, server.getAddress());
                }
            } catch (IOException | RuntimeException e) {
                LOG.debug("An answer was not passed on: {}", e.toString());
            }
        }
    }

    private void handBack(Message reply, InetAddress server) throws IOException {
        Pending asked = pending.get(Math.floorMod(reply.parameter2(), REMEMBERED));
        if (reply.command() == Commands.SEARCH && asked != null && asked.id() == reply.parameter2()) {
            int address = reply.parameter1() == Searches.SENDER
                    ? ByteBuffer.wrap(server.getAddress()).getInt()
                    : reply.parameter1();
            var answer = ByteBuffer.allocate(3 * Message.HEADER_BYTES);
            asked.asker().answer(answer, address, reply.type(), reply.payload().getShort(0));
            loopback.send(answer.flip(), asked.asker().address());
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("Closing the relay failed", e);
        }
    }
}
