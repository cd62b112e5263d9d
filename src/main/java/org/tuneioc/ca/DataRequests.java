package org.tuneioc.ca;

import com.cosylab.epics.caj.cas.requests.ExceptionRequest;
import com.cosylab.epics.caj.cas.requests.WriteNotifyRequest;
import gov.aps.jca.CAStatus;
import gov.aps.jca.CAStatusException;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.tuneioc.ca.caj.Circuit;
import org.tuneioc.ca.caj.RecordChannel;
import org.tuneioc.records.Events;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Subscription;
import org.tuneioc.records.WriteRefusedException;

/** One connection's gets, puts and new monitors. For its reading thread. */
final class DataRequests {
    private static final int MASK_OFFSET = 12;
    private static final int LONGEST_REASON = 400;

    private final Shared shared;
    private final Circuit circuit;
    private final Outbox outbox;
    private final EventQueue events;
    private final Quota monitors;
    private final Map<String, Integer> monitorsByPv = new HashMap<>();
    private final Queue<Completion> completions = new ArrayDeque<>();

    private record Completion(CompletableFuture<?> saved, WriteNotifyRequest answer) {}

    DataRequests(Shared shared, Circuit circuit, Outbox outbox, EventQueue events) {
        this.shared = shared;
        this.circuit = circuit;
        this.outbox = outbox;
        this.events = events;
        monitors = new Quota(shared.monitors(), shared.limits().perClient());
    }

    int monitorCount() {
        return monitors.taken();
    }

    void get(Message request) throws IOException {
        try {
            Pv pv = source(request, channel(request));
            var reply = new Reply(request, pv, circuit.getMinorRevision());
            Reading reading = pv.read();
            Metadata metadata = pv.metadata();
            outbox.lock().lock();
            try {
                reply.send(outbox, reading, metadata);
            } finally {
                outbox.lock().unlock();
            }
        } catch (CAStatusException e) {
            outbox.add(Reply.failure(request.command(), request.type(), request.parameter2(), e.getStatus()));
        }
    }

    /** A put with completion has room for a status only; a plain one is answered only if it fails, with the reason. */
    void put(Message request) throws IOException {
        RecordChannel channel = channel(request);
        CAStatus status = CAStatus.NORMAL;
        String reason = null;
        CompletableFuture<?> saved = CompletableFuture.completedFuture(true);
        try {
            saved = shared.directory().startWrite(channel.pv(), Elements.written(request), channel.client());
        } catch (WriteRefusedException e) {
            status = shared.directory().mayWrite(channel.pv(), channel.client())
                    ? CAStatus.PUTFAIL
                    : CAStatus.NOWTACCESS;
            reason = e.getMessage();
        } catch (CAStatusException e) {
            status = e.getStatus();
            reason = e.getMessage();
        }
        if (request.command() == Commands.WRITE_NOTIFY) {
            completions.add(new Completion(
                    saved,
                    new WriteNotifyRequest(circuit, request.type(), request.count(), status, request.parameter2())));
            answerPuts(false);
        } else if (reason != null) {
            // The library counts characters for bytes.
            String ascii = reason.substring(0, Math.min(reason.length(), LONGEST_REASON))
                    .replaceAll("[^ -~]", "?");
            new ExceptionRequest(circuit, channel.getCID(), status, request.header(), ascii).submit();
        }
    }

    /**
     * Sends the replies that have gathered, and answers the puts with completion once they are saved. It is called when
     * no request is at hand, so a burst of puts shares one wait for the disk.
     */
    void flush() throws IOException {
        outbox.flush();
        if (!completions.isEmpty()) {
            answerPuts(true);
            outbox.flush();
        }
    }

    private void answerPuts(boolean wait) throws IOException {
        while (!completions.isEmpty() && (wait || completions.element().saved().isDone())) {
            completions.element().saved().join();
            completions.remove().answer().submit();
        }
    }

    void monitor(Message request) throws IOException {
        RecordChannel channel = channel(request);
        if (request.payload().limit() < MASK_OFFSET + Short.BYTES) {
            throw new ProtocolException("a subscription without a mask");
        }
        int id = request.parameter2();
        if (channel.getMonitor(id) != null) {
            channel.getMonitor(id).destroy();
        }
        try {
            int mask = request.payload().getShort(MASK_OFFSET) & Events.ALL;
            if (mask == 0) {
                throw new CAStatusException(CAStatus.BADMASK);
            }
            // A monitor waits for the right to read, where that can come.
            boolean waits = shared.directory().rightsVary() && request.type() != Reply.CLASS_NAME;
            Pv pv = waits ? channel.pv() : source(request, channel);
            EventQueue.Monitor monitor = events.new Monitor(new Reply(request, pv, circuit.getMinorRevision()), pv);
            String name = pv.name();
            admitMonitor(name);
            Subscription subscription = shared.directory().subscribe(pv, channel.client(), mask, monitor);
            channel.addMonitor(id, () -> {
                subscription.close();
                monitor.discard();
                monitors.giveBack(1);
                monitorsByPv.merge(name, -1, Integer::sum);
            });
        } catch (CAStatusException e) {
            outbox.add(Reply.failure(request.command(), request.type(), id, e.getStatus()));
        }
    }

    RecordChannel channel(Message request) throws ProtocolException {
        RecordChannel channel = circuit.getChannel(request.parameter1());
        if (channel == null) {
            throw new ProtocolException("a request for the unknown channel " + request.parameter1());
        }
        return channel;
    }

    private void admitMonitor(String name) throws CAStatusException {
        if (monitorsByPv.getOrDefault(name, 0) == Limits.MONITORS_PER_PV || !monitors.take()) {
            Limits limits = shared.limits();
            shared.warnings()
                    .warn(
                            circuit.getRemoteAddress(),
                            "a monitor of " + name + " was refused; the limits are " + Limits.MONITORS_PER_PV
                                    + " of one PV, " + limits.perClient() + " a connection and " + limits.inAll()
                                    + " in all");
            throw new CAStatusException(CAStatus.ALLOCMEM);
        }
        monitorsByPv.merge(name, 1, Integer::sum);
    }

    /** The channel's PV; for DBR_CLASS_NAME, its record's type. */
    private Pv source(Message request, RecordChannel channel) throws CAStatusException {
        if (!shared.directory().mayRead(channel.pv(), channel.client())) {
            throw new CAStatusException(CAStatus.NORDACCESS);
        }
        if (request.type() != Reply.CLASS_NAME) {
            return channel.pv();
        }
        return Objects.requireNonNull(
                shared.directory().find(channel.pv().name().replaceFirst("\\..*", "") + ".RTYP"));
    }
}
