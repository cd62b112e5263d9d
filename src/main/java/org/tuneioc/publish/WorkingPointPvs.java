package org.tuneioc.publish;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.tuneioc.cycle.Resonance;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.EpochClock;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

/** The two planes together: the recent working points, and the resonance nearest to the latest one. */
final class WorkingPointPvs {
    private static final long TRAIL_STEP_NANOS = 10_000_000;
    private static final long TRAIL_AGE_NANOS = 10_000_000_000L;

    /** Phoebus takes each PV's latest value every 250 ms. Any faster, and it would pair one X with another Y. */
    private static final int TICKS_PER_TRAIL = 5;

    private record Point(long timeNanos, double x, double y) {}

    private final HostClock clock;
    private final Machine machine;
    private final PvRecord resonance;
    private final PvRecord distance;
    private final PvRecord trailX;
    private final PvRecord trailY;
    private final Deque<Point> trail = new ArrayDeque<>();
    private final Estimate latestX = new Estimate();
    private long windowXNanos;
    private boolean trailGrew;
    private boolean fresh;
    private int ticks;
    private @Nullable Resonance nearest;
    private long nearestNanos;

    WorkingPointPvs(Records records, Machine machine) {
        this.machine = machine;
        clock = records.clock();
        resonance = records.text("RESONANCE");
        distance = records.real("RESONANCE_DISTANCE");
        trailX = records.reals("WORKING_POINT_X");
        trailY = records.reals("WORKING_POINT_Y");
    }

    /** Pairs each result in Y with the latest one in X, if their windows touch. */
    void add(Plane plane, WindowResult result) {
        long window = result.endNanos - result.startNanos;
        if (plane == Plane.X) {
            latestX.copyFrom(result.track);
            windowXNanos = window;
            return;
        }
        long time = result.track.timeNanos;
        boolean together = Math.abs(time - latestX.timeNanos) <= 2 * Math.max(window, windowXNanos);
        fresh = true;
        while (!trail.isEmpty() && Math.abs(time - trail.element().timeNanos()) > TRAIL_AGE_NANOS) {
            trail.remove();
        }
        if (!together || !latestX.reliable() || !result.track.reliable()) {
            nearestNanos = nearest == null ? time : nearestNanos;
            return;
        }
        double x = Resonance.fullTune(machine, Plane.X, latestX.tune);
        double y = Resonance.fullTune(machine, Plane.Y, result.track.tune);
        nearest = Resonance.nearest(x, y);
        nearestNanos = time;
        if (!trail.isEmpty() && time < trail.getLast().timeNanos()) {
            trail.clear();
        }
        if (trail.isEmpty() || time - trail.getLast().timeNanos() >= TRAIL_STEP_NANOS) {
            trailGrew = true;
            trail.add(new Point(time, x, y));
            if (trail.size() > trailX.capacity()) {
                trail.remove();
            }
        }
    }

    void tick() {
        if (fresh) {
            post(nearest == null ? Alarms.NOTHING_RELIABLE : Alarm.NONE);
            ticks = (ticks + 1) % TICKS_PER_TRAIL;
            if (ticks == 0) {
                postTrail(trailGrew && !trail.isEmpty() ? Alarm.NONE : Alarms.NOTHING_RELIABLE);
            }
        }
    }

    void invalidate() {
        nearest = null;
        post(Alarms.NO_DATA);
        postTrail(Alarms.NO_DATA);
    }

    private void post(Alarm alarm) {
        resonance.update(new Value.Text(nearest == null ? "" : nearest.label()), alarm);
        distance.post(new Value.Real(nearest == null ? Double.NaN : nearest.distance()), alarm, nearestNanos);
        nearest = null;
        fresh = false;
    }

    /** It has the time of its newest point. One that has not grown is posted only if it or its alarm has changed. */
    private void postTrail(Alarm alarm) {
        Value x = new Value.Reals(trail.stream().mapToDouble(Point::x).toArray());
        Reading shown = trailX.read();
        if (trailGrew || !x.equals(shown.value()) || !alarm.equals(shown.alarm())) {
            long wanted = trail.isEmpty() ? nearestNanos : trail.getLast().timeNanos();
            long time =
                    EpochClock.after(Math.max(shown.timeNanos(), trailY.read().timeNanos()), wanted, clock);
            trailX.post(x, alarm, time);
            trailY.post(new Value.Reals(trail.stream().mapToDouble(Point::y).toArray()), alarm, time);
        }
        trailGrew = false;
    }
}
