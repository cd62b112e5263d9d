package org.tuneioc.ca.client;

import com.cosylab.epics.caj.CAJContext;
import com.cosylab.epics.caj.CARepeater;
import gov.aps.jca.CAException;
import gov.aps.jca.dbr.DBRType;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.Threads;
import org.tuneioc.net.ClientNetwork;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.RemotePvs;
import org.tuneioc.net.Variable;
import org.tuneioc.text.BadInputException;

/** Follows PVs over Channel Access, searching where the {@code EPICS_CA_*} variables say. */
@Internal
public final class CaRemotePvs implements RemotePvs {
    private static final int LONGEST_PAYLOAD_BYTES = 40 << 20;

    /** With no repeater to bring beacons, only searching finds a server that has come back. */
    private static final float LONGEST_SEARCH_PAUSE_SECONDS = 2;

    private final Map<String, String> environment;
    private final Map<String, Listener> listeners = new LinkedHashMap<>();
    private final ScheduledExecutorService subscriber =
            new ScheduledThreadPoolExecutor(1, Threads.daemon("ca-client"), new ThreadPoolExecutor.DiscardPolicy());
    private @Nullable CAJContext context;

    public CaRemotePvs(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public void follow(String name, Listener listener) {
        listeners.put(name, listener);
    }

    /** Call it after the servers have their sockets: loading the library turns the JVM's IPv6 off. */
    @Override
    public synchronized void start() {
        if (listeners.isEmpty()) {
            return;
        }
        // The library would start a second JVM for it, which outlives this one.
        System.setProperty(CARepeater.CA_DISABLE_REPEATER, "true");
        DBRType.initialize();
        try {
            CAJContext started = SearchPort.startAlone(this::newContext);
            context = started;
            for (Map.Entry<String, Listener> entry : listeners.entrySet()) {
                new RemoteChannel(entry.getValue(), subscriber).open(started, entry.getKey());
            }
        } catch (CAException | IllegalArgumentException e) {
            throw new BadInputException("Channel Access cannot follow " + listeners.keySet() + ": " + e, e);
        }
    }

    @Override
    public synchronized void close() {
        subscriber.shutdownNow();
        if (context != null) {
            context.dispose();
            context = null;
        }
    }

    private CAJContext newContext() {
        ClientNetwork network = ClientNetwork.parse(Protocol.CA, environment, true);
        int repeater = Variable.first(environment, "EPICS_CA_REPEATER_PORT").port(Protocol.CA.standardBeaconPort());
        long silenceMillis =
                Variable.first(environment, "EPICS_CA_CONN_TMO").period(30).toMillis();
        return new CAJContext() {
            @Override
            protected void loadConfiguration() {
                autoAddressList = false;
                addressList = words(network.addresses());
                nameServersList = words(network.servers());
                repeaterPort = repeater;
                connectionTimeout = silenceMillis / 1000f;
                maxArrayBytes = LONGEST_PAYLOAD_BYTES;
                maxSearchInterval = LONGEST_SEARCH_PAUSE_SECONDS;
            }
        };
    }

    private static String words(List<InetSocketAddress> addresses) {
        return addresses.stream()
                .map(address -> address.getAddress().getHostAddress() + ":" + address.getPort())
                .collect(Collectors.joining(" "));
    }
}
