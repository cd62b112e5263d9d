package org.tuneioc.publish;

import java.util.List;
import org.tuneioc.cycle.CycleProfile;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;

/** One plane's tune against time in the cycle. */
final class CyclePvs {
    /** Cycles from before a longer outage are not the latest any more. */
    private static final long LONGEST_OUTAGE_NANOS = 10_000_000_000L;

    private final PvRecord time;
    private final PvRecord last;
    private final PvRecord mean;
    private final PvRecord spread;
    private final PvRecord cycles;
    private CycleProfile profile = new CycleProfile();
    private long firstStartNanos = Long.MIN_VALUE;

    CyclePvs(Records records) {
        time = records.reals("CYCLE_TIME");
        last = records.reals("CYCLE_LAST");
        mean = records.reals("CYCLE_MEAN");
        spread = records.reals("CYCLE_SPREAD");
        cycles = records.get("CYCLES", ValueType.INT);
        post(0);
    }

    void add(WindowResult result, int cyclesKept) {
        if (result.cycleStartNanos >= firstStartNanos && profile.add(result, cyclesKept)) {
            post(result.cycleStartNanos);
        }
    }

    /** After an outage of this length, which is negative if time has gone back. */
    void resume(long outageNanos, long resumedNanos) {
        if (outageNanos < 0 || outageNanos > LONGEST_OUTAGE_NANOS) {
            profile = new CycleProfile();
            firstStartNanos = resumedNanos;
            post(0);
        }
    }

    void clear() {
        profile.clear();
        post(0);
    }

    void invalidate() {
        for (PvRecord record : List.of(last, mean, spread)) {
            record.post(record.read().value(), Alarms.NO_DATA, 0);
        }
    }

    private void post(long timeNanos) {
        CycleProfile.Curves curves = profile.curves();
        Alarm alarm = curves.cycles() > 0 ? Alarm.NONE : Alarm.UNDEFINED;
        cycles.post(new Value.Whole(curves.cycles()), Alarm.NONE, timeNanos);
        time.post(new Value.Reals(curves.timeMs()), alarm, timeNanos);
        last.post(new Value.Reals(curves.last()), alarm, timeNanos);
        mean.post(new Value.Reals(curves.mean()), alarm, timeNanos);
        spread.post(new Value.Reals(curves.spread()), alarm, timeNanos);
    }
}
