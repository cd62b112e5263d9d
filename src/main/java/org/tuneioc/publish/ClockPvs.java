package org.tuneioc.publish;

import java.util.Locale;
import org.tuneioc.Internal;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.handoff.StepWatch;
import org.tuneioc.records.PvRecord;

/** Steps of the host's clock: the alarm, and the records left in the future. For the housekeeping thread. */
@Internal
public final class ClockPvs {
    static final long HOLD_NANOS = 60_000_000_000L;

    /** A source may be ahead by up to a step that it does not follow. */
    private static final long FUTURE_NANOS = 2 * HostClock.SET_BACK_NANOS;

    private final Records records;
    private final LastError lastError;
    private final StepWatch watch;
    private long steadyFromNanos;

    public ClockPvs(Records records, LastError lastError) {
        this.records = records;
        this.lastError = lastError;
        watch = new StepWatch(records.clock());
        steadyFromNanos = records.clock().monotonicNanos();
    }

    public void update() {
        long now = records.clock().monotonicNanos();
        long step = watch.takeStepNanos();
        if (step != 0) {
            steadyFromNanos = now + HOLD_NANOS;
            String message = String.format(
                    Locale.ROOT, "the host's clock stepped by %+.3f s; check its NTP or PTP service", step / 1e9);
            lastError.report(message, records.choice("CLOCK_STATE"));
        }
        boolean stepped = now - steadyFromNanos < 0;
        records.choose("CLOCK_STATE", stepped ? 1 : 0);
        // Not only at the step: results that were under way then are posted after it.
        if (stepped) {
            for (PvRecord record : records.database().records()) {
                record.restampIfAhead(FUTURE_NANOS);
            }
        }
    }
}
