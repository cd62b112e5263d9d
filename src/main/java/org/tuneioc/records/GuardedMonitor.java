package org.tuneioc.records;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A monitor that rests while its client may not read. This object's lock guards it, and is taken before a record's. */
final class GuardedMonitor implements PvListener {
    private static final Alarm DENIED = new Alarm(Severity.INVALID, AlarmStatus.READ, "No read access");

    private final BooleanSupplier readable;
    private final Pv pv;
    private final int mask;
    private final PvListener listener;
    private @Nullable Subscription inner;
    private volatile @Nullable Reading last;
    private boolean closed;

    private GuardedMonitor(BooleanSupplier readable, Pv pv, int mask, PvListener listener) {
        this.readable = readable;
        this.pv = pv;
        this.mask = mask;
        this.listener = listener;
    }

    static Subscription start(AccessPolicy policy, BooleanSupplier readable, Pv pv, int mask, PvListener listener) {
        var monitor = new GuardedMonitor(readable, pv, mask, listener);
        Subscription changes = policy.watch(monitor::review);
        monitor.review();
        return () -> {
            changes.close();
            monitor.close();
        };
    }

    @Override
    public void updated(Reading reading, Metadata metadata, int events) {
        last = reading;
        listener.updated(reading, metadata, events);
    }

    private synchronized void review() {
        boolean allowed = !closed && readable.getAsBoolean();
        if (allowed && inner == null) {
            inner = pv.subscribe(mask, this);
        } else if (!allowed && inner != null) {
            inner.close();
            inner = null;
            Reading seen = last;
            if (!closed && seen != null) {
                var stale = new Reading(seen.value(), DENIED, seen.timeNanos() + PvRecord.TIME_STEP_NANOS);
                listener.updated(stale, pv.metadata(), Events.ALARM);
            }
        }
    }

    private synchronized void close() {
        closed = true;
        review();
    }
}
