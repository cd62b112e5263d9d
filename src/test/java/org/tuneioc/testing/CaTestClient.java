package org.tuneioc.testing;

import static org.awaitility.Awaitility.await;

import com.cosylab.epics.caj.CAJContext;
import com.cosylab.epics.caj.CARepeater;
import gov.aps.jca.CAException;
import gov.aps.jca.CAStatus;
import gov.aps.jca.Channel;
import gov.aps.jca.Monitor;
import gov.aps.jca.dbr.DBR;
import gov.aps.jca.dbr.DBRType;
import gov.aps.jca.dbr.TIME;
import gov.aps.jca.event.PutListener;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.SocketException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.tuneioc.ca.client.SearchPort;
import org.tuneioc.net.Interfaces;

/** JCA's client, searching one loopback port only. It starts no repeater, and reconnects by itself. */
public final class CaTestClient implements AutoCloseable {
    private static final long TIMEOUT_SECONDS = 30;

    /** Stands where the repeater would be, so that the client's registrations reach nobody else. */
    private final DatagramSocket repeater;

    private final CAJContext context;
    private final Map<String, Channel> channels = new ConcurrentHashMap<>();

    /** Searches over UDP. */
    public CaTestClient(int udpPort) {
        this(udpPort, false);
    }

    private CaTestClient(int port, boolean overTcp) {
        try {
            repeater = new DatagramSocket(0, Interfaces.LOOPBACK);
        } catch (SocketException e) {
            throw new UncheckedIOException(e);
        }
        System.setProperty(CARepeater.CA_DISABLE_REPEATER, "true");
        DBRType.initialize();
        int unanswered = repeater.getLocalPort();
        context = call(() -> SearchPort.startAlone(() -> new CAJContext() {
            @Override
            protected void loadConfiguration() {
                autoAddressList = false;
                addressList = "127.0.0.1:" + (overTcp ? unanswered : port);
                nameServersList = overTcp ? "127.0.0.1:" + port : "";
                serverPort = port;
                repeaterPort = unanswered;
                maxArrayBytes = 1 << 20;
                maxSearchInterval = 1;
            }
        }));
    }

    /** Searches over TCP, with the server as its name server. */
    public static CaTestClient overTcp(int tcpPort) {
        return new CaTestClient(tcpPort, true);
    }

    /** The time of a TIME type, since the Unix epoch. */
    public static long timeNanos(DBR dbr) {
        var stamp = ((TIME) dbr).getTimeStamp();
        return (stamp.secPastEpoch() + 631_152_000L) * 1_000_000_000L + stamp.nsec();
    }

    /** The first element of a numeric type. */
    public static double number(DBR dbr) {
        return java.lang.reflect.Array.getDouble(dbr.getValue(), 0);
    }

    /** Waits until it is connected. */
    public Channel channel(String name) {
        Channel channel = channels.computeIfAbsent(name, key -> call(() -> context.createChannel(key)));
        if (!connected(name)) {
            await(name)
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(5))
                    .atMost(TIMEOUT_SECONDS, TimeUnit.SECONDS)
                    .until(() -> connected(name));
        }
        return channel;
    }

    public boolean connected(String name) {
        Channel channel = channels.get(name);
        return channel != null && Channel.CONNECTED.equals(channel.getConnectionState());
    }

    /** An array comes with its present length. */
    public DBR get(String name, DBRType type) {
        Channel channel = channel(name);
        return call(() -> {
            var result = new CompletableFuture<DBR>();
            channel.get(type, 0, event -> {
                if (event.getStatus().isSuccessful()) {
                    result.complete(event.getDBR());
                } else {
                    result.completeExceptionally(
                            new CAException(event.getStatus().getName()));
                }
            });
            context.flushIO();
            return result.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        });
    }

    public double getDouble(String name) {
        return number(get(name, DBRType.DOUBLE));
    }

    public String getString(String name) {
        return ((String[]) get(name, DBRType.STRING).getValue())[0];
    }

    /** Waits for completion. Throws {@link IllegalStateException} if the client knows that it may not write. */
    public CAStatus put(String name, double value) {
        return put(name, (channel, listener) -> channel.put(value, listener));
    }

    public CAStatus put(String name, String value) {
        return put(name, (channel, listener) -> channel.put(value, listener));
    }

    private interface Put {
        void start(Channel channel, PutListener listener) throws CAException;
    }

    private CAStatus put(String name, Put send) {
        Channel channel = channel(name);
        return call(() -> {
            var result = new CompletableFuture<CAStatus>();
            send.start(channel, event -> result.complete(event.getStatus()));
            context.flushIO();
            return result.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        });
    }

    /** Monitors values and alarms. The listener runs on the client's receiving thread: blocking it stalls the client. */
    public Monitor monitor(String name, DBRType type, Consumer<DBR> listener) {
        return monitor(name, type, Monitor.VALUE | Monitor.ALARM, listener);
    }

    public Monitor monitor(String name, DBRType type, int mask, Consumer<DBR> listener) {
        Channel channel = channel(name);
        return call(() -> {
            Monitor monitor = channel.addMonitor(type, 0, mask, event -> {
                if (event.getStatus().isSuccessful()) {
                    listener.accept(event.getDBR());
                }
            });
            context.flushIO();
            return monitor;
        });
    }

    @Override
    public void close() {
        context.dispose();
        repeater.close();
    }

    private interface Call<T> {
        T run() throws CAException, ExecutionException, InterruptedException, TimeoutException;
    }

    private static <T> T call(Call<T> call) {
        try {
            return call.run();
        } catch (CAException | ExecutionException | InterruptedException | TimeoutException e) {
            throw new IllegalStateException(e);
        }
    }
}
