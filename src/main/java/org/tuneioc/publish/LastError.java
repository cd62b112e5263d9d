package org.tuneioc.publish;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.text.Words;

/**
 * What went wrong, which also goes to the log. LAST_ERROR keeps the latest for good; FAULT has the latest that has
 * not gone, with its time. For any thread.
 */
@Internal
public final class LastError {
    private static final Logger LOG = LogManager.getLogger(LastError.class);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    /** Long enough to be read. */
    private static final long SHOWN_NANOS = 15_000_000_000L;

    private record Fault(
            String line, long sinceNanos, @Nullable PvRecord state) {
        boolean hasGone(long nowNanos) {
            return nowNanos - sinceNanos >= SHOWN_NANOS
                    && (state == null || state.read().alarm().severity() == Severity.NO_ALARM);
        }
    }

    private final PvRecord record;
    private final PvRecord time;
    private final PvRecord present;
    private final HostClock clock;

    /** The newest first: one for each state, and one without. */
    private final Deque<Fault> faults = new ArrayDeque<>();

    public LastError(Records records) {
        record = records.text("LAST_ERROR");
        time = records.text("LAST_ERROR_TIME");
        present = records.text("FAULT");
        clock = records.clock();
        record.post(new Value.Text(""), Alarm.NONE, clock.unixNanos());
        time.update(new Value.Text(""), Alarm.NONE);
        update();
    }

    public void report(String message) {
        report(message, null);
    }

    /** For a fault that lasts as long as a record's alarm. */
    void report(String message, @Nullable PvRecord state) {
        LOG.warn("{}", Words.printable(message));
        show(message, state);
    }

    /** For what is logged elsewhere. */
    public void show(String message) {
        show(message, null);
    }

    /** Takes down what has gone. */
    public synchronized void update() {
        long now = clock.monotonicNanos();
        faults.removeIf(fault -> fault.hasGone(now));
        present.update(new Value.Text(faults.isEmpty() ? "" : faults.element().line()), Alarm.NONE);
    }

    private synchronized void show(String message, @Nullable PvRecord state) {
        long now = clock.unixNanos();
        String when = TIME.format(Instant.EPOCH.plusNanos(now));
        String text = Words.printable(message);
        time.update(new Value.Text(when), Alarm.NONE);
        record.post(new Value.Text(text), Alarm.NONE, now);
        faults.removeIf(fault -> Objects.equals(fault.state(), state));
        faults.push(new Fault(when + "  " + text, clock.monotonicNanos(), state));
        update();
    }
}
