package org.tuneioc.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Figure;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.EpochClock;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Reason;

/** One estimator's tune, flag and companion results. Within a window they all get the same, rising timestamp. */
final class EstimatorPvs {
    private record Companion(ResultPvs pvs, Figure figure) {}

    private static final int TICKS_PER_SECOND = 10;

    /** The archiver's buffer takes ten samples a second, so this fills a fifth of it. */
    private static final int TICKS_PER_HISTORY = 5;

    private final Records records;
    private final EstimatorKind kind;
    private final Freshness freshness;
    private final ResultPvs tune;
    private final FlagPvs flags;
    private final List<Companion> companions = new ArrayList<>();
    private final PvRecord lowest;
    private final PvRecord highest;
    private final PvRecord spread;
    private final PvRecord timeBlock;
    private final HistoryPv history;
    private final TuneText text;
    private final Trend reliableShare;
    private final double[] seconds;
    private int capacity;
    private int count;
    private long firstNanos;
    private long lastNanos;
    private boolean outageAhead;
    private boolean flowing;
    private boolean hadWindows;
    private int ticks;

    EstimatorPvs(Records records, Freshness freshness, EstimatorKind kind) {
        String tuneName = kind.tune().pv();
        String flagPrefix = kind.tune().flags();
        this.records = records;
        this.freshness = freshness;
        this.kind = kind;
        tune = new ResultPvs(records, tuneName);
        flags = new FlagPvs(records, flagPrefix);
        lowest = records.real(tuneName + "_MIN");
        highest = records.real(tuneName + "_MAX");
        spread = records.real(tuneName + "_STD");
        timeBlock = records.reals(flagPrefix + "TIME_BLOCK");
        history = new HistoryPv(records.reals(flagPrefix + "HISTORY"), kind);
        text = new TuneText(records.text(flagPrefix + "STATUS"));
        reliableShare = new Trend(records.real(flagPrefix + "RELIABLE_TREND"));
        capacity = Math.min(timeBlock.capacity(), Math.min(tune.capacity(), flags.capacity()));
        for (Figure figure : kind.tune().figures()) {
            var pvs = new ResultPvs(records, figure.pv());
            companions.add(new Companion(pvs, figure));
            capacity = Math.min(capacity, pvs.capacity());
        }
        seconds = new double[capacity];
    }

    EstimatorKind kind() {
        return kind;
    }

    /** Whether a client monitors a result of every window. */
    boolean isAwaited() {
        return tune.isAwaited()
                || flags.isAwaited()
                || companions.stream().anyMatch(each -> each.pvs().isAwaited());
    }

    /** No summary or block spans the outage that has just ended. */
    void resume() {
        outageAhead = true;
    }

    void post(WindowResult result, long nowNanos) {
        Estimate estimate = kind.pick(result);
        if (!estimate.present) {
            return;
        }
        freshness.heard(kind, nowNanos);
        boolean stale = freshness.predatesOutage(estimate.timeNanos);
        if (count == capacity || (count > 0 && outageAhead && !stale)) {
            flush();
        }
        outageAhead &= stale;
        Reason reason = stale ? Reason.NO_DATA : estimate.reason;
        Alarm alarm = Alarms.of(reason);
        long stamp = nextStamp(estimate.timeNanos);
        tune.post(estimate.tune, alarm, stamp);
        flags.post(reason, stamp);
        for (Companion each : companions) {
            double value = each.figure().reader().read(result, stamp);
            each.pvs().post(value, Alarms.of(each.figure().validity(), value, alarm), stamp);
        }
        history.add(result, stamp, reason);
        text.add(estimate, reason);
        reliableShare.add(reason == Reason.LOCKED ? 100 : 0, stamp);
        flowing = true;
        hadWindows = true;
        firstNanos = count == 0 ? stamp : firstNanos;
        seconds[count++] = stamp / 1e9;
    }

    /** Ten times a second. */
    void tick() {
        if (count > 0) {
            flush();
            text.post();
        }
        flags.tick();
        ticks = (ticks + 1) % TICKS_PER_SECOND;
        if (ticks % TICKS_PER_HISTORY == 0) {
            history.flush();
        }
        // A window may be longer than a second.
        if (ticks == 0 && (hadWindows || !flowing)) {
            postTrends(hadWindows);
        }
    }

    /** Posts what the archive has not had yet, and leaves the trends INVALID. */
    void finish() {
        history.flush();
        postTrends(false);
    }

    /** The results have stopped. Nothing is known past the latest result, so the alarm is stamped just after it. */
    void invalidate() {
        if (count > 0) {
            flush();
        }
        flowing = false;
        text.invalidate();
        long stamp = nextStamp(0);
        tune.invalidate(stamp);
        flags.invalidate(stamp);
        companions.forEach(each -> each.pvs().invalidate(stamp));
        firstNanos = stamp;
        flush();
        flags.tick();
    }

    /** A client that moves an alarm limit restamps one record, so each is asked for its latest time. */
    private long nextStamp(long wantedNanos) {
        long latest = Math.max(lastNanos, tune.latestTimeNanos());
        for (Companion each : companions) {
            latest = Math.max(latest, each.pvs().latestTimeNanos());
        }
        lastNanos = EpochClock.after(latest, wantedNanos, records.clock());
        return lastNanos;
    }

    private void postTrends(boolean continued) {
        tune.trend().post(continued);
        companions.forEach(each -> each.pvs().trend().post(continued));
        reliableShare.post(continued);
        hadWindows = false;
    }

    private void flush() {
        long middle = firstNanos + (lastNanos - firstNanos) / 2;
        double[] valid = tune.valid();
        Alarm alarm = tune.summaryAlarm();
        lowest.post(new Value.Real(StatUtils.min(valid)), alarm, middle);
        highest.post(new Value.Real(StatUtils.max(valid)), alarm, middle);
        spread.post(new Value.Real(Math.sqrt(StatUtils.variance(valid))), alarm, middle);
        tune.flush(middle, lastNanos);
        flags.flush(middle, lastNanos);
        companions.forEach(each -> each.pvs().flush(middle, lastNanos));
        // Last, so that whoever hears of it finds the other blocks in place.
        timeBlock.post(
                new Value.Reals(Arrays.copyOf(seconds, count)), count > 0 ? Alarm.NONE : Alarms.NO_DATA, lastNanos);
        count = 0;
    }
}
