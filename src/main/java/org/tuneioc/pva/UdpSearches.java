package org.tuneioc.pva;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.ServerSockets;
import org.tuneioc.net.ServerSockets.Udp;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.Message;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.pva.wire.MessageReader;
import org.tuneioc.pva.wire.Search;

/**
 * Answers searches that come over UDP. Of the processes that share the port, only one gets a search that is sent to the
 * host's own address. By convention it passes that on to a multicast group on loopback, where the others listen.
 */
final class UdpSearches implements AutoCloseable {
    private static final Logger LOG = LogManager.getLogger(UdpSearches.class);
    private static final int LONGEST_DATAGRAM = 65_535;

    private final ServerSockets sockets;
    private final Finder finder;
    private final InetSocketAddress group;
    private final DatagramChannel groupReceiver;
    private final DatagramChannel groupSender;

    UdpSearches(ServerSockets sockets, Finder finder) throws IOException {
        this.sockets = sockets;
        this.finder = finder;
        group = new InetSocketAddress("224.0.0.128", sockets.udpPort());
        groupReceiver = DatagramChannel.open(StandardProtocolFamily.INET);
        groupSender = DatagramChannel.open(StandardProtocolFamily.INET);
    }

    /** The loops to run, each on a thread of its own. They end when the sockets are closed. */
    List<Runnable> open() {
        List<Runnable> loops = new ArrayList<>();
        for (Udp udp : sockets.udp()) {
            for (DatagramChannel receiver : udp.receivers()) {
                loops.add(() -> receive(receiver, (messages, sender) -> direct(messages, sender, udp, receiver)));
            }
        }
        try {
            NetworkInterface loopback = NetworkInterface.getByInetAddress(Interfaces.LOOPBACK);
            groupSender.setOption(StandardSocketOptions.IP_MULTICAST_IF, loopback);
            groupSender.bind(new InetSocketAddress(Interfaces.LOOPBACK, 0));
            groupReceiver.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(group);
            groupReceiver.join(group.getAddress(), loopback);
            loops.add(() -> receive(groupReceiver, this::forwarded));
        } catch (IOException | RuntimeException e) {
            LOG.warn(
                    "No multicast on loopback ({}): with several IOCs on this host, search by broadcast", e.toString());
            close();
        }
        return loops;
    }

    @Override
    public void close() {
        try (groupReceiver;
                groupSender) {
            LOG.trace("Leaving {}", group);
        } catch (IOException e) {
            LOG.debug("Leaving {} failed", group, e);
        }
    }

    private void receive(DatagramChannel channel, Handler handler) {
        ByteBuffer datagram = ByteBuffer.allocate(LONGEST_DATAGRAM);
        while (channel.isOpen()) {
            try {
                var sender = (InetSocketAddress) channel.receive(datagram.clear());
                handler.handle(MessageReader.ofDatagram(datagram), sender);
            } catch (IOException | RuntimeException e) {
                LOG.debug("A datagram was dropped: {}", e.toString());
            }
        }
    }

    private void direct(List<Message> messages, InetSocketAddress sender, Udp udp, DatagramChannel receiver)
            throws IOException {
        for (Message message : messages) {
            if (message.command() == Commands.SEARCH) {
                Search search = Search.read(message.payload(), sender.getAddress());
                answer(search, sender, udp);
                if (search.unicast() && receiver.equals(udp.unicast()) && groupSender.isOpen()) {
                    forward(search, udp.address());
                }
            }
        }
    }

    private void forward(Search search, InetAddress origin) throws IOException {
        byte[] tag = MessageBuilder.fromClient(Commands.ORIGIN_TAG, ByteOrder.BIG_ENDIAN)
                .address(origin)
                .build();
        byte[] body = search.forwarded().encode(ByteOrder.BIG_ENDIAN);
        groupSender.send(
                ByteBuffer.allocate(tag.length + body.length).put(tag).put(body).flip(), group);
    }

    private void forwarded(List<Message> messages, InetSocketAddress sender) throws IOException {
        if (sender.equals(groupSender.getLocalAddress())) {
            return;
        }
        InetAddress origin = Interfaces.ALL;
        for (Message message : messages) {
            if (message.command() == Commands.ORIGIN_TAG) {
                origin = Message.address(message.payload());
            } else if (message.command() == Commands.SEARCH) {
                Search search = Search.read(message.payload(), sender.getAddress());
                for (Udp udp : sockets.udp()) {
                    if (reaches(udp.address(), origin, search.replyTo().getAddress())) {
                        answer(search, sender, udp);
                        break;
                    }
                }
            }
        }
    }

    /** Whether a search that was sent to {@code origin}, which is 0.0.0.0 if unknown, was meant for an interface. */
    private static boolean reaches(InetAddress local, InetAddress origin, InetAddress client) {
        if (local.isAnyLocalAddress() || local.equals(origin)) {
            return true;
        }
        return origin.isAnyLocalAddress() && local.isLoopbackAddress() == client.isLoopbackAddress();
    }

    private void answer(Search search, InetSocketAddress sender, Udp udp) throws IOException {
        Optional<byte[]> reply = finder.answer(search, sender.getAddress(), udp.address());
        if (reply.isPresent()) {
            udp.unicast().send(ByteBuffer.wrap(reply.get()), search.replyTo());
        }
    }

    private interface Handler {
        void handle(List<Message> messages, InetSocketAddress sender) throws IOException;
    }
}
