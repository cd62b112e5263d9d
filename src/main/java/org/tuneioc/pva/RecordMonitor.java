package org.tuneioc.pva;

import java.util.ArrayDeque;
import org.epics.pvaccess.impl.remote.PipelineMonitor;
import org.epics.pvdata.factory.StatusFactory;
import org.epics.pvdata.monitor.MonitorElement;
import org.epics.pvdata.monitor.MonitorRequester;
import org.epics.pvdata.pv.Status;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.library.Quota;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.PvListener;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Subscription;
import org.tuneioc.records.Value;

/**
 * A subscription: the publisher queues readings, and the connection's sending thread encodes them one by one. When the
 * queue is full, the newest reading takes the last one's place. The library queues a signal without bound and sends one
 * update for each, so there is never more than one signal outstanding.
 */
final class RecordMonitor implements PipelineMonitor, PvListener {
    /** About what a queued reading keeps alive, without its array or text. */
    private static final int READING_BYTES = 128;

    /** {@code bytes} is what it was charged; {@code first} that it follows a start. */
    private record Queued(Reading reading, Metadata metadata, long bytes, boolean first, boolean merged) {}

    /** Subscribes to the PV for the client. */
    interface Feed {
        Subscription subscribe(int mask, PvListener listener);
    }

    private final Feed pv;
    private final MonitorOptions options;
    private final MonitorRequester requester;
    private final Quota queuedBytes;

    /** The sending thread's. */
    private final Update update;

    /** The receiving thread's. */
    private @Nullable Subscription subscription;

    /** Guards itself and the fields below. Taken inside a record's lock, and never held while sending. */
    private final ArrayDeque<Queued> queue = new ArrayDeque<>(2);

    private boolean starting;
    private boolean signalled;
    private boolean pipelined;
    private long credits;

    RecordMonitor(Feed pv, Selection selection, MonitorOptions options, MonitorRequester requester, Quota queuedBytes) {
        this.pv = pv;
        this.options = options;
        this.requester = requester;
        this.queuedBytes = queuedBytes;
        update = new Update(selection);
    }

    @Override
    public Status start() {
        if (subscription == null) {
            synchronized (queue) {
                starting = true;
            }
            subscription = pv.subscribe(options.mask(), this);
        }
        return StatusFactory.getStatusCreate().getStatusOK();
    }

    @Override
    public Status stop() {
        if (subscription != null) {
            subscription.close();
            subscription = null;
        }
        synchronized (queue) {
            queue.forEach(queued -> queuedBytes.give(queued.bytes()));
            queue.clear();
        }
        return StatusFactory.getStatusCreate().getStatusOK();
    }

    @Override
    public void destroy() {
        stop();
    }

    @Override
    public void updated(Reading reading, Metadata metadata, int events) {
        long bytes = READING_BYTES + contentBytes(reading.value());
        synchronized (queue) {
            if (queue.isEmpty()) {
                // Free of charge: whatever else is queued, a client ends up with the newest value.
                queue.add(new Queued(reading, metadata, 0, starting, false));
                starting = false;
            } else if (queue.size() < options.queueSize() && queuedBytes.take(bytes)) {
                queue.add(new Queued(reading, metadata, bytes, false, false));
            } else {
                Queued last = queue.removeLast();
                queue.add(new Queued(reading, metadata, last.bytes(), last.first(), true));
            }
            signal();
        }
    }

    @Override
    public @Nullable MonitorElement poll() {
        Queued next;
        synchronized (queue) {
            next = queue.poll();
        }
        boolean toSend = false;
        if (next != null) {
            queuedBytes.give(next.bytes());
            if (next.first()) {
                update.forget();
            }
            toSend = update.fill(next.reading(), next.metadata(), next.merged());
        }
        synchronized (queue) {
            credits -= pipelined && toSend ? 1 : 0;
            signalled = false;
            signal();
        }
        return toSend ? update : null;
    }

    @Override
    public void release(MonitorElement element) {
        // The one element is sent before the next poll fills it again.
    }

    /** A client that asks for a pipeline says before the start how many updates it has room for. */
    @Override
    public void reportRemoteQueueStatus(int freeElements) {
        synchronized (queue) {
            pipelined = true;
            credits += Math.max(freeElements, 0);
            signal();
        }
    }

    private void signal() {
        if (!signalled && !queue.isEmpty() && (!pipelined || credits > 0)) {
            signalled = true;
            requester.monitorEvent(this);
        }
    }

    private static long contentBytes(Value value) {
        if (value instanceof Value.Reals reals) {
            return (long) Double.BYTES * reals.values().length;
        }
        if (value instanceof Value.Wholes wholes) {
            return (long) Integer.BYTES * wholes.values().length;
        }
        return value instanceof Value.Text text ? text.value().length() : 0;
    }
}
