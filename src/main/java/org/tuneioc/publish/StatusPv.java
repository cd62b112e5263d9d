package org.tuneioc.publish;

import org.tuneioc.handoff.HostClock;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;

/** An enum PV of some part's state, whose message goes to LAST_ERROR when it is new or recurs. For one thread. */
public final class StatusPv {
    /** A fault that comes back after this long is reported at once. */
    private static final long PAUSE_NANOS = 1_000_000_000;

    /** One that never pauses is reported this often. */
    private static final long REMINDER_NANOS = 10_000_000_000L;

    private final PvRecord record;
    private final LastError lastError;
    private final HostClock clock;
    private String reported = "";
    private long reportedNanos;
    private long faultsSeen;
    private long faultNanos;

    public StatusPv(Records records, String name, LastError lastError) {
        record = records.choice(name);
        this.lastError = lastError;
        clock = records.clock();
    }

    /** The enum's order is the record's. The message is empty unless something is wrong. */
    public void show(Enum<?> state, String message) {
        show(state, message, 0);
    }

    /** For a message that outlasts its fault, with a count that rises whenever one occurs. */
    void show(Enum<?> state, String message, long faults) {
        long now = clock.monotonicNanos();
        boolean recurs =
                faults != faultsSeen && (now - faultNanos >= PAUSE_NANOS || now - reportedNanos >= REMINDER_NANOS);
        boolean news = !message.isEmpty() && (recurs || !message.equals(reported));
        if (news) {
            lastError.report(message, record);
            reportedNanos = now;
        }
        faultNanos = news || faults != faultsSeen ? now : faultNanos;
        faultsSeen = faults;
        reported = message;
        record.update(new Value.Whole(state.ordinal()), Alarm.NONE);
    }
}
