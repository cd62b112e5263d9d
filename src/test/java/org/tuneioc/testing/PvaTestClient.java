package org.tuneioc.testing;

import static org.awaitility.Awaitility.await;

import java.lang.reflect.Field;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.epics.pva.PVASettings;
import org.epics.pva.client.PVAChannel;
import org.epics.pva.client.PVAClient;
import org.epics.pva.client.RecordOptions;
import org.epics.pva.data.PVAData;
import org.epics.pva.data.PVADoubleArray;
import org.epics.pva.data.PVANumber;
import org.epics.pva.data.PVAString;
import org.epics.pva.data.PVAStringArray;
import org.epics.pva.data.PVAStructure;
import org.tuneioc.ca.client.SearchPort;

/** The client of Phoebus and the archiver, core-pva, searching only on loopback. A failure is an {@link IllegalStateException}. */
public final class PvaTestClient implements AutoCloseable {
    private static final long DEADLINE_SECONDS = 30;

    static {
        // core-pva warns of each update that was on its way when a channel closed, which buries a benchmark's figures.
        PVASettings.logger.setFilter(
                entry -> !String.valueOf(entry.getMessage()).matches("Received unexpected monitor .* CLOSING]"));
    }

    private final PVAClient client;
    private final Map<String, PVAChannel> channels = new ConcurrentHashMap<>();

    /** A PV as it was received. {@code changed} and {@code overrun} are empty for a get. */
    public record Sample(PVAStructure data, BitSet changed, BitSet overrun) {
        /** The value of a number, or the index of an enum. */
        public double number() {
            return number(data.get("value") instanceof PVAStructure ? "value.index" : "value");
        }

        public double number(String path) {
            return this.<PVANumber>field(path).getNumber().doubleValue();
        }

        /** The value of a string, or the label of an enum. */
        public String text() {
            return data.get("value") instanceof PVAStructure
                    ? this.<PVAStringArray>field("value.choices").get()[(int) number()]
                    : text("value");
        }

        public String text(String path) {
            return this.<PVAString>field(path).get();
        }

        public double[] numbers() {
            return this.<PVADoubleArray>field("value").get();
        }

        public int severity() {
            return (int) number("alarm.severity");
        }

        public long timeNanos() {
            return (long) number("timeStamp.secondsPastEpoch") * 1_000_000_000 + (long) number("timeStamp.nanoseconds");
        }

        public boolean marks(String path) {
            return changed.get(attempt(() -> data.getIndex(field(path))));
        }

        @SuppressWarnings("TypeParameterUnusedInFormals")
        public <T extends PVAData> T field(String path) {
            return attempt(() -> data.<T>locate(path));
        }
    }

    private PvaTestClient(String addresses, String nameServers) {
        // core-pva reads its settings from static fields, while a client is made.
        synchronized (PVASettings.class) {
            PVASettings.EPICS_PVA_AUTO_ADDR_LIST = false;
            PVASettings.EPICS_PVA_ENABLE_IPV6 = false;
            PVASettings.EPICS_PVA_ADDR_LIST = addresses;
            PVASettings.EPICS_PVA_NAME_SERVERS = nameServers;
            PVASettings.EPICS_PVA_BROADCAST_PORT = 0;
            PVASettings.EPICS_PVA_SEND_BUFFER_SIZE = 1 << 18;
            client = startAlone();
        }
    }

    /** core-pva has JCA's fault of a shared {@link SearchPort}. */
    private static PVAClient startAlone() {
        while (true) {
            PVAClient started = attempt(() -> new PVAClient(true));
            if (attempt(() -> SearchPort.claim((DatagramChannel) hidden(hidden(started, "udp"), "udp_search4")))) {
                return started;
            }
            started.close();
        }
    }

    private static Object hidden(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }

    /** Searches at 127.0.0.1 on a server's UDP port. */
    public static PvaTestClient udp(int udpPort) {
        return new PvaTestClient("127.0.0.1:" + udpPort, "");
    }

    /** Searches over a connection to a server's TCP port on 127.0.0.1. */
    public static PvaTestClient tcp(int tcpPort) {
        return new PvaTestClient("", "127.0.0.1:" + tcpPort);
    }

    /** Starts the searches for several names together. */
    public void search(String... names) {
        for (String name : names) {
            channels.computeIfAbsent(name, key -> client.getChannel(key, (channel, state) -> {}));
        }
    }

    /** Connected. */
    public PVAChannel channel(String name) {
        search(name);
        PVAChannel channel = Objects.requireNonNull(channels.get(name));
        await("connection to " + name)
                .pollInterval(Duration.ofMillis(5))
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofSeconds(DEADLINE_SECONDS))
                .until(channel::isConnected);
        return channel;
    }

    public Sample get(String name) {
        return get(name, "");
    }

    /** {@code request} is like {@code field(value,alarm)}. */
    public Sample get(String name, String request) {
        return new Sample(finish(channel(name).read(request)), new BitSet(), new BitSet());
    }

    /** A refusal is an {@link IllegalStateException} whose message holds the reason. */
    public void put(String name, Object value) {
        finish(attempt(() -> channel(name).write(true, "value", value)));
    }

    /** A list that grows with each update, and is safe to read meanwhile. It holds the first one on return. */
    public List<Sample> monitor(String name) {
        return monitor(name, "", RecordOptions.DEFAULT);
    }

    public List<Sample> monitor(String name, String request, RecordOptions options) {
        var samples = new GrowingList<Sample>();
        subscribe(
                name,
                request,
                options,
                sample -> samples.append(new Sample(sample.data().cloneData(), sample.changed(), sample.overrun())));
        await("first update of " + name)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(DEADLINE_SECONDS))
                .until(() -> !samples.isEmpty());
        return samples;
    }

    /** Keeps nothing: a sample is valid only while the listener runs, on the client's receiving thread. */
    public void listen(String name, Consumer<Sample> listener) {
        subscribe(name, "", RecordOptions.DEFAULT, listener);
    }

    private void subscribe(String name, String request, RecordOptions options, Consumer<Sample> listener) {
        PVAChannel channel = channel(name);
        attempt(() -> channel.subscribe(request, options, (source, changed, overrun, data) -> {
            if (data != null) {
                listener.accept(new Sample(data, changed, overrun));
            }
        }));
    }

    public PVAClient core() {
        return client;
    }

    public static <T> T finish(CompletableFuture<T> request) {
        return attempt(() -> request.get(DEADLINE_SECONDS, TimeUnit.SECONDS));
    }

    @Override
    public void close() {
        channels.values().forEach(PVAChannel::close);
        client.close();
    }

    private static <T> T attempt(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new IllegalStateException(e.toString(), e);
        }
    }

    /** Appending costs no copy, and never disturbs a reader. */
    private static final class GrowingList<T> extends java.util.AbstractList<T> implements java.util.RandomAccess {
        private final List<T> items = Collections.synchronizedList(new ArrayList<>());

        void append(T item) {
            items.add(item);
        }

        @Override
        public T get(int index) {
            return items.get(index);
        }

        @Override
        public int size() {
            return items.size();
        }

        @Override
        public Iterator<T> iterator() {
            return new ArrayList<>(items).iterator();
        }
    }
}
