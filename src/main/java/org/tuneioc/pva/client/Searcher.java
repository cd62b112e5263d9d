package org.tuneioc.pva.client;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.tuneioc.net.Interfaces;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.Message;
import org.tuneioc.pva.wire.MessageReader;
import org.tuneioc.pva.wire.Search;
import org.tuneioc.pva.wire.SearchReply;
import org.tuneioc.text.Words;

/** Finds the servers of some names. */
final class Searcher {
    private static final int FIRST_PAUSE_MILLIS = 100;
    private static final int LONGEST_PAUSE_MILLIS = 1000;

    private final SearchPath path;
    private final List<String> names;
    private final Map<String, InetSocketAddress> found = new HashMap<>();
    private final Set<String> failures = new LinkedHashSet<>();

    Searcher(SearchPath path, Collection<String> names) {
        this.path = path;
        this.names = names.stream().distinct().toList();
    }

    /** Asks again and again until every name is found or the time is up, and returns those that were found. */
    Map<String, InetSocketAddress> run(Duration timeout) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        boolean local = path.addresses().stream()
                .allMatch(address -> address.getAddress().isLoopbackAddress());
        try (var socket = new DatagramSocket(0, local ? Interfaces.LOOPBACK : Interfaces.ALL)) {
            socket.setBroadcast(true);
            int pauseMillis = FIRST_PAUSE_MILLIS;
            while (missing() && millisUntil(deadline) > 0) {
                path.addresses().forEach(address -> ask(socket, address));
                for (InetSocketAddress server : path.servers()) {
                    // Each gets its share of the time, so that a dead one leaves some for the others.
                    ask(
                            server,
                            Duration.ofMillis(
                                    1 + timeout.toMillis() / path.servers().size()));
                }
                listen(
                        socket,
                        System.nanoTime() + 1_000_000L * Math.min(pauseMillis, Math.max(millisUntil(deadline), 1)));
                pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
            }
        }
        return found;
    }

    IOException notFound(Collection<String> lacking) {
        return new IOException("no server answered for "
                + lacking.stream().map(Words::quote).collect(Collectors.joining(", ")) + " at " + path
                + (failures.isEmpty() ? "" : " (" + String.join("; ", failures) + ")")
                + "; check the name and that the IOC runs, or say where it is with --address or --server");
    }

    private boolean missing() {
        return found.size() < names.size();
    }

    private void ask(DatagramSocket socket, InetSocketAddress address) {
        boolean unicast = !address.getAddress().isMulticastAddress()
                && !Interfaces.broadcastAddresses(Interfaces.ALL).contains(address.getAddress());
        var replyTo = new InetSocketAddress(Interfaces.ALL, socket.getLocalPort());
        try {
            for (int id = 0; id < names.size(); id++) {
                if (!found.containsKey(names.get(id))) {
                    byte[] search = new Search(
                                    id, false, unicast, replyTo, List.of(Search.TCP), Map.of(id, names.get(id)))
                            .encode(ByteOrder.BIG_ENDIAN);
                    socket.send(new DatagramPacket(search, search.length, address));
                }
            }
        } catch (IOException e) {
            failures.add(SearchPath.show(address) + ": " + e.getMessage());
        }
    }

    private void ask(InetSocketAddress server, Duration timeout) {
        if (!missing()) {
            return;
        }
        try (Link link = Link.open(server, timeout)) {
            for (int id = 0; id < names.size(); id++) {
                note(link.search(id, names.get(id)));
            }
        } catch (IOException e) {
            failures.add(String.valueOf(e.getMessage()));
        }
    }

    private void listen(DatagramSocket socket, long deadline) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        while (missing() && millisUntil(deadline) > 0) {
            var packet = new DatagramPacket(buffer.array(), buffer.capacity());
            socket.setSoTimeout((int) Math.max(millisUntil(deadline), 1));
            try {
                socket.receive(packet);
                for (Message message : MessageReader.ofDatagram(buffer.position(packet.getLength()))) {
                    if (message.command() == Commands.SEARCH_REPLY) {
                        note(SearchReply.read(message.payload(), packet.getAddress()));
                    }
                }
            } catch (SocketTimeoutException e) {
                return;
            } catch (IOException | RuntimeException e) {
                failures.add("an answer could not be read");
            }
        }
    }

    private void note(SearchReply reply) {
        for (int id : reply.ids()) {
            if (reply.found() && id >= 0 && id < names.size()) {
                found.putIfAbsent(names.get(id), reply.server());
            }
        }
    }

    private static long millisUntil(long deadline) {
        return TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
    }
}
