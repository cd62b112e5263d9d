package org.tuneioc.records;

import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.HostClock;

/**
 * What an archiver hears of one record with an archive tag: no more than its buffer holds, and no NaN, which it would
 * write into its JSON. The record's lock guards it.
 */
final class ArchiveFeed {
    /** So many events may come at once. */
    private static final int BURST = 10;

    private final HostClock clock;
    private final boolean tagged;
    private final long paceNanos;
    private long dueNanos;
    private double lastNumber;
    private volatile boolean owed;

    ArchiveFeed(@Nullable ArchiveTag tag, ValueType type, HostClock clock) {
        this.clock = clock;
        tagged = tag != null;
        paceNanos = tag == null || type == ValueType.DOUBLE_ARRAY || type == ValueType.INT_ARRAY ? 0 : tag.paceNanos();
        dueNanos = clock.monotonicNanos();
    }

    /** Takes each update's value and events. Returns the events, less a LOG event that has to wait. */
    int pace(Value value, int events) {
        if (tagged && Double.isFinite(value.number())) {
            lastNumber = value.number();
        }
        if (paceNanos == 0 || ((events & (Events.LOG | Events.ALARM)) == 0 && !owed)) {
            return events;
        }
        long now = clock.monotonicNanos();
        long ahead = Math.max(0, dueNanos - now);
        owed = ahead >= BURST * paceNanos;
        dueNanos = owed ? dueNanos : now + ahead + paceNanos;
        return owed ? events & ~Events.LOG : events | Events.LOG;
    }

    /** Lets the next event pass, whatever came before it. */
    void forgive() {
        dueNanos = clock.monotonicNanos();
    }

    /** Whether the latest value still waits for its LOG event. For any thread. */
    boolean isOwed() {
        return owed;
    }

    /** The events that reach a subscriber. To an archiver, a change of alarm comes as a paced LOG event. */
    int heard(int mask) {
        return paceNanos > 0 && isArchivers(mask) ? mask & ~Events.ALARM : mask;
    }

    /** For a subscriber with this mask. */
    Reading shown(Reading reading, int mask) {
        boolean replaced = tagged
                && isArchivers(mask)
                && reading.alarm().severity() == Severity.INVALID
                && reading.value() instanceof Value.Real real
                && !Double.isFinite(real.value());
        return replaced ? new Reading(new Value.Real(lastNumber), reading.alarm(), reading.timeNanos()) : reading;
    }

    private static boolean isArchivers(int mask) {
        return (mask & (Events.LOG | Events.VALUE)) == Events.LOG;
    }
}
