package org.tuneioc.pva.client;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.epics.pvdata.factory.ConvertFactory;
import org.epics.pvdata.pv.PVBoolean;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVScalar;
import org.epics.pvdata.pv.PVScalarArray;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.PVUnion;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.Threads;
import org.tuneioc.net.ClientNetwork;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.RemotePvs;
import org.tuneioc.pva.wire.Commands;

/** Follows a few PVs over PVAccess, each on a thread of its own, searching where {@code EPICS_PVA_*} say. */
@Internal
public final class PvaRemotePvs implements RemotePvs {
    private static final String REQUEST = "record[queueSize=64]field(value,alarm,timeStamp)";
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(15);
    private static final int INVALID = 3;

    private final SearchPath path;
    private final List<Thread> threads = new ArrayList<>();
    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private volatile boolean closing;

    public PvaRemotePvs(Map<String, String> environment) {
        ClientNetwork network = ClientNetwork.parse(Protocol.PVA, environment, true);
        path = new SearchPath(network.addresses(), network.servers());
        threads.add(Threads.daemon("pva-client-echo").newThread(this::echo));
    }

    @Override
    public void follow(String name, Listener listener) {
        threads.add(Threads.daemon("pva-client").newThread(() -> keepFollowing(name, listener)));
    }

    @Override
    public void start() {
        threads.forEach(Thread::start);
    }

    /** A thread that is searching ends with its round. */
    @Override
    public void close() {
        closing = true;
        links.forEach(Link::close);
        threads.forEach(LockSupport::unpark);
    }

    private void echo() {
        while (!closing) {
            LockSupport.parkNanos(ROUND.toNanos());
            links.forEach(Link::echo);
        }
    }

    private void keepFollowing(String name, Listener listener) {
        while (!closing) {
            try {
                InetSocketAddress server =
                        new Searcher(path, List.of(name)).run(ROUND).get(name);
                if (server != null) {
                    monitor(server, name, listener);
                }
            } catch (IOException | RuntimeException e) {
                if (!closing) {
                    listener.lost(e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString());
                    LockSupport.parkNanos(RETRY.toNanos());
                }
            }
        }
    }

    private void monitor(InetSocketAddress server, String name, Listener listener) throws IOException {
        Link link = Link.open(server, LONGEST_SILENCE);
        try (link) {
            link.beginWith(Commands.MONITOR, name, REQUEST);
            link.startMonitors(LONGEST_SILENCE);
            links.add(link);
            for (boolean first = true; !closing; first = false) {
                Link.Change change = link.nextChange();
                PVStructure data = change.request().data();
                listener.updated(new Update(
                        numbers(data.getSubField("value")),
                        Received.nanos(data),
                        Received.whole(data, "alarm.severity") >= INVALID,
                        first,
                        change.overrun()));
            }
        } finally {
            links.remove(link);
        }
    }

    private static double[] numbers(@Nullable PVField value) throws IOException {
        if (value instanceof PVScalarArray array
                && array.getScalarArray().getElementType().isNumeric()) {
            double[] numbers = new double[array.getLength()];
            ConvertFactory.getConvert().toDoubleArray(array, 0, numbers.length, numbers, 0);
            return numbers;
        }
        if (value instanceof PVScalar scalar
                && scalar.getScalar().getScalarType().isNumeric()) {
            return new double[] {ConvertFactory.getConvert().toDouble(scalar)};
        }
        if (value instanceof PVBoolean flag) {
            return new double[] {flag.get() ? 1 : 0};
        }
        if (value instanceof PVUnion union) {
            return union.get() == null ? new double[0] : numbers(union.get());
        }
        if (value instanceof PVStructure choice) {
            return numbers(choice.getSubField("index"));
        }
        throw new IOException("its value is not a number or an array of numbers");
    }
}
