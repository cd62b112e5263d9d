package org.tuneioc.pva;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.net.ServerSockets;
import org.tuneioc.records.PvDirectory;

/** Serves a directory of PVs over PVAccess, on daemon threads of its own. Safe for any thread. */
public final class PvaServer implements AutoCloseable {
    private static final Logger LOG = LogManager.getLogger(PvaServer.class);
    private static final long CLOSE_MILLIS = 2000;

    private final ServerNetwork network;
    private final ServerSockets sockets;
    private final Finder finder;
    private final UdpSearches searches;
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, task -> daemon("pva-timer", task));
    private final Clients clients;
    private final List<Thread> listeners = new ArrayList<>();

    /** The timer's. */
    private final Set<InetSocketAddress> failedBeacons = new HashSet<>();

    private int beaconSequence;

    private PvaServer(PvDirectory directory, ServerNetwork network, ServerSockets sockets) throws IOException {
        this.network = network;
        this.sockets = sockets;
        finder = new Finder(directory, network.ignored(), sockets.tcpPort());
        searches = new UdpSearches(sockets, finder);
        clients = new Clients(directory, finder, timer);
    }

    /** Throws {@link BadInputException} if it cannot listen where it is told to. */
    public static PvaServer start(PvDirectory directory, ServerNetwork network) {
        ServerSockets sockets = ServerSockets.open(network);
        try {
            var server = new PvaServer(directory, network, sockets);
            server.listen();
            return server;
        } catch (IOException e) {
            sockets.close();
            throw new UncheckedIOException("PVAccess cannot open its sockets", e);
        }
    }

    public int tcpPort() {
        return sockets.tcpPort();
    }

    public int udpPort() {
        return sockets.udpPort();
    }

    public int clientCount() {
        return clients.count();
    }

    public int channelCount() {
        return clients.channelCount();
    }

    /** A line for each client. */
    public List<String> report() {
        return clients.report();
    }

    /** Sends what is queued, waiting a while for slow clients, and disconnects them all. The ports are then free. */
    @Override
    public void close() {
        sockets.close();
        searches.close();
        clients.close();
        timer.shutdownNow();
        try {
            // The kernel keeps a socket until the thread that waits on it has woken.
            for (Thread listener : listeners) {
                listener.join(CLOSE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static Thread daemon(String name, Runnable task) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // beacons go on until the timer is shut down
    private void listen() {
        timer.setRemoveOnCancelPolicy(true);
        sockets.tcp().forEach(listener -> listeners.add(daemon("pva-accept", () -> clients.acceptAll(listener))));
        searches.open().forEach(loop -> listeners.add(daemon("pva-search", loop)));
        listeners.forEach(Thread::start);
        timer.scheduleWithFixedDelay(
                this::sendBeacons, 0, network.beaconPeriod().toMillis(), TimeUnit.MILLISECONDS);
        LOG.debug("PVAccess listens on {}", sockets);
    }

    private void sendBeacons() {
        byte[] beacon = finder.beacon(beaconSequence++);
        for (InetSocketAddress target : network.beaconAddresses()) {
            try {
                sockets.send(ByteBuffer.wrap(beacon), target);
                failedBeacons.remove(target);
            } catch (ClosedChannelException e) {
                return;
            } catch (IOException e) {
                if (failedBeacons.add(target)) {
                    LOG.warn("PVAccess cannot send beacons to {}: {}", target, e.getMessage());
                }
            }
        }
    }
}
