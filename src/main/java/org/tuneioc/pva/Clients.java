package org.tuneioc.pva;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;
import org.apache.logging.log4j.LogManager;
import org.tuneioc.net.Farewell;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.Warnings;
import org.tuneioc.pva.library.Connection;
import org.tuneioc.pva.library.Limits;
import org.tuneioc.pva.library.Quota;
import org.tuneioc.pva.library.Service;
import org.tuneioc.pva.wire.Search;
import org.tuneioc.records.Client;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.text.Words;

/** Accepts connections, within the limits, and keeps track of them. No client is waited for on the accepting thread. */
final class Clients implements AutoCloseable {
    /** Fixed, so that a slow client's backlog is in its queues, where the newest value wins, not in the kernel. */
    private static final int SOCKET_BYTES = 256 << 10;

    private static final int KEEPALIVE_SECONDS = 30;
    private static final int LONGEST_USER = 64;

    private final PvDirectory directory;
    private final Finder finder;
    private final ScheduledExecutorService timer;
    private final Warnings warnings =
            new Warnings("PVAccess", LogManager.getLogger(Clients.class)::warn, System::nanoTime);
    private final AtomicLong channelPool = new AtomicLong(Limits.OPEN);
    private final AtomicLong requestPool = new AtomicLong(Limits.OPEN);
    private final AtomicLong bytePool = new AtomicLong(Limits.QUEUED_BYTES);

    /** Added to only under this object's lock, which also guards {@code closed}. */
    private final List<Peer> peers = new CopyOnWriteArrayList<>();

    private boolean closed;

    Clients(PvDirectory directory, Finder finder, ScheduledExecutorService timer) {
        this.directory = directory;
        this.finder = finder;
        this.timer = timer;
    }

    /** Runs until the listener is closed. */
    void acceptAll(ServerSocketChannel listener) {
        while (listener.isOpen()) {
            try {
                admitOrClose(listener.accept());
            } catch (IOException e) {
                if (listener.isOpen()) {
                    warnings.warn("listener", "a connection could not be accepted: " + e.getMessage());
                    // With no descriptor to be had, the next try fails at once too.
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
                }
            }
        }
    }

    int count() {
        return peers.size();
    }

    int channelCount() {
        return (int) peers.stream().mapToLong(peer -> peer.channels.used()).sum();
    }

    List<String> report() {
        return peers.stream().map(Peer::describe).toList();
    }

    @Override
    public synchronized void close() {
        closed = true;
        peers.forEach(peer -> peer.connection.finish());
        Farewell.await(peers.stream().map(peer -> peer.thread).toList());
        peers.forEach(peer -> peer.connection.close());
    }

    private void admitOrClose(SocketChannel socket) throws IOException {
        boolean admitted = false;
        try {
            admitted = admit(socket);
        } finally {
            if (!admitted) {
                socket.close();
            }
        }
    }

    private synchronized boolean admit(SocketChannel socket) throws IOException {
        var address = (InetSocketAddress) socket.getRemoteAddress();
        long fromHost = peers.stream()
                .filter(peer -> peer.address.getAddress().equals(address.getAddress()))
                .count();
        if (peers.size() >= Limits.CONNECTIONS || fromHost >= Limits.CONNECTIONS_PER_HOST) {
            warnings.warn(
                    show(address),
                    "refused: the limit is " + Limits.CONNECTIONS_PER_HOST + " connections from a host and "
                            + Limits.CONNECTIONS + " in all; casr lists them");
            return false;
        }
        if (closed) {
            return false;
        }
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
        socket.setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BYTES);
        socket.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, KEEPALIVE_SECONDS);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, KEEPALIVE_SECONDS / 3);
        }
        var peer = new Peer(socket, address);
        peers.add(peer);
        peer.thread.start();
        return true;
    }

    private static String show(InetSocketAddress address) {
        return address.getAddress().getHostAddress() + ":" + address.getPort();
    }

    private final class Peer implements Service {
        private final Quota channels = new Quota(channelPool, Limits.OPEN_PER_CONNECTION, Limits.OPEN_RESERVED);
        private final Quota requests = new Quota(requestPool, Limits.OPEN_PER_CONNECTION, Limits.OPEN_RESERVED);
        private final Quota queuedBytes =
                new Quota(bytePool, Limits.QUEUED_BYTES_PER_CONNECTION, Limits.QUEUED_BYTES_RESERVED);
        private final InetSocketAddress address;
        private final Connection connection;
        private final Thread thread;
        private final Future<?> handshakeDeadline;
        private volatile String user = "";

        Peer(SocketChannel socket, InetSocketAddress address) throws IOException {
            this.address = address;
            connection = Connection.of(socket, this);
            thread = PvaServer.daemon("pva-" + show(address), connection::serve);
            handshakeDeadline = timer.schedule(connection::close, Limits.HANDSHAKE.toMillis(), TimeUnit.MILLISECONDS);
        }

        @Override
        public Provider login(String claimedUser) {
            if (claimedUser.length() > LONGEST_USER) {
                throw new IllegalArgumentException("a user name is longer than " + LONGEST_USER + " characters");
            }
            handshakeDeadline.cancel(false);
            user = claimedUser;
            return new RecordProvider(directory, new Client("pva", claimedUser, address.getAddress()), queuedBytes);
        }

        @Override
        public Optional<byte[]> answer(Search search) {
            // Behind address translation, only the client knows where it reached us.
            return finder.answer(search, address.getAddress(), Interfaces.ALL);
        }

        @Override
        public Quota channels() {
            return channels;
        }

        @Override
        public Quota requests() {
            return requests;
        }

        @Override
        public void malformed(String reason) {
            warnings.warn(show(address), "disconnected for a malformed message: " + reason);
        }

        @Override
        public void ended() {
            handshakeDeadline.cancel(false);
            List.of(channels, requests, queuedBytes).forEach(Quota::close);
            peers.remove(this);
        }

        String describe() {
            return show(address) + " user " + Words.quote(user) + ": " + channels.used() + " channels, "
                    + requests.used() + " requests, " + queuedBytes.used() + " bytes queued";
        }
    }
}
