package org.tuneioc.ca;

import gov.aps.jca.dbr.DBRType;
import java.io.IOException;
import java.net.InetAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.Threads;
import org.tuneioc.net.Farewell;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.net.ServerSockets;
import org.tuneioc.net.Warnings;
import org.tuneioc.records.PvDirectory;

/** Serves a directory's PVs over Channel Access. Safe for any thread. */
public final class CaServer implements AutoCloseable {
    private static final Logger LOG = LogManager.getLogger(CaServer.class);
    private static final int SEND_BUFFER_BYTES = 131_072;
    private static final int KEEPALIVE_SECONDS = 15;

    private final ServerSockets sockets;
    private final @Nullable SearchRelay relay;
    private final Shared shared;
    private final List<Thread> threads = new ArrayList<>();
    /** Added to under this object's lock, so that the limits hold with several interfaces. */
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();

    private CaServer(PvDirectory directory, ServerNetwork network, Limits limits) {
        // First: loading the library sets java.net.preferIPv4Stack, which has no effect once a socket has been opened.
        sockets = ServerSockets.open(network);
        // The library's type classes need each other, and can deadlock if two threads load them.
        DBRType.initialize();
        var searches = new Searches(directory, network.ignored(), sockets.tcpPort());
        shared = new Shared(
                directory,
                searches,
                limits,
                new Semaphore(limits.inAll()),
                new Semaphore(limits.inAll()),
                new Warnings("Channel Access", LOG::warn, System::nanoTime));
        relay = SearchRelay.open(sockets);
        if (relay != null) {
            threads.add(Threads.daemon("ca-relay").newThread(relay::serve));
        }
        if (!network.beaconAddresses().isEmpty()) {
            threads.add(Threads.daemon("ca-beacon").newThread(() -> Beacons.send(network, sockets, shared.warnings())));
        }
        for (ServerSocketChannel listener : sockets.tcp()) {
            threads.add(Threads.daemon("ca-accept").newThread(() -> accept(listener)));
        }
        for (ServerSockets.Udp udp : sockets.udp()) {
            for (DatagramChannel receiver : udp.receivers()) {
                threads.add(
                        Threads.daemon("ca-search").newThread(() -> searches.serve(receiver, udp.unicast(), relay)));
            }
        }
    }

    /** Throws {@link BadInputException} if it cannot listen. */
    public static CaServer start(PvDirectory directory, ServerNetwork network) {
        return start(directory, network, Limits.STANDARD);
    }

    static CaServer start(PvDirectory directory, ServerNetwork network, Limits limits) {
        var server = new CaServer(directory, network, limits);
        server.threads.forEach(Thread::start);
        LOG.debug("Channel Access on {}", server.sockets);
        return server;
    }

    public int tcpPort() {
        return sockets.tcpPort();
    }

    public int udpPort() {
        return sockets.udpPort();
    }

    public int clientCount() {
        return connections.size();
    }

    public int channelCount() {
        return connections.stream().mapToInt(Connection::channelCount).sum();
    }

    /** A line for each client. */
    public List<String> report() {
        return connections.stream().map(Connection::describe).sorted().toList();
    }

    /** Sends what is queued, waiting a while for slow clients, and disconnects them all. */
    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
        sockets.close();
        if (relay != null) {
            relay.close();
        }
        threads.forEach(Threads::awaitEnd);
        List<Connection> last = List.copyOf(connections);
        last.forEach(Connection::finish);
        Farewell.await(last.stream().map(Connection::thread).toList());
        last.forEach(Connection::disconnect);
        last.forEach(connection -> Threads.awaitEnd(connection.thread()));
    }

    private void accept(ServerSocketChannel listener) {
        while (listener.isOpen()) {
            try {
                admit(listener.accept());
            } catch (IOException e) {
                if (listener.isOpen()) {
                    shared.warnings().warn(sockets, "a connection could not be accepted: " + e.getMessage());
                    // With no descriptor left, the next attempt would fail at once.
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                }
            }
        }
    }

    private synchronized void admit(SocketChannel socket) throws IOException {
        InetAddress host = socket.socket().getInetAddress();
        Limits limits = shared.limits();
        long fromHost =
                connections.stream().filter(other -> other.host().equals(host)).count();
        if (connections.size() >= limits.connections() || fromHost >= limits.connectionsPerHost()) {
            socket.close();
            shared.warnings()
                    .warn(
                            host.getHostAddress(),
                            "a connection was refused; the limits are " + limits.connectionsPerHost() + " a host and "
                                    + limits.connections() + " in all");
            return;
        }
        try {
            configure(socket);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
        var connection = new Connection(shared, socket, connections::remove);
        connections.add(connection);
        connection.start();
    }

    private static void configure(SocketChannel socket) throws IOException {
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
        socket.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER_BYTES);
        // Frees the place of an idle client whose host has vanished.
        socket.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, KEEPALIVE_SECONDS);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, KEEPALIVE_SECONDS);
        }
    }
}
