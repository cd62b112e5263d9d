package org.tuneioc.publish;

import java.util.List;
import java.util.stream.Stream;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.live.Controls;
import org.tuneioc.live.Outcome;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;

/** Every PV that comes from the windows, of one plane or of both. For one thread. */
final class Results {
    private static final List<EstimatorKind> KINDS = List.of(EstimatorKind.values());

    private final Runnable onLossOfLock;
    private final List<PlanePvs> planes;
    private final WorkingPointPvs workingPoint;
    private final PvRecord revolution;
    private double revolutionHz;
    private long revolutionNanos;
    private boolean revolutionIsNew;

    /** Every result is INVALID from now until its first window. */
    Results(Records records, Machine machine, Controls controls, Runnable onLossOfLock) {
        this.onLossOfLock = onLossOfLock;
        planes = Stream.of(Plane.values())
                .map(plane -> new PlanePvs(records.of(plane)))
                .toList();
        workingPoint = new WorkingPointPvs(records, machine);
        revolution = records.real("F0");
        invalidate(List.of(Plane.values()));
    }

    PlanePvs of(Plane plane) {
        return planes.get(plane.channel());
    }

    /** Times here and below are by the monotonic clock. */
    void post(Outcome outcome, long nowNanos) {
        WindowResult result = outcome.result;
        if (outcome.tracked) {
            of(outcome.plane).postTracker(result, nowNanos);
            workingPoint.add(outcome.plane, result);
            return;
        }
        if (of(outcome.plane).postFusion(result, nowNanos)) {
            onLossOfLock.run();
        }
        if (outcome.plane == Plane.X) {
            revolutionHz = result.revolutionHz;
            revolutionNanos = result.startNanos + (result.endNanos - result.startNanos) / 2;
            revolutionIsNew = true;
        }
    }

    /** Turns INVALID what is overdue, in a plane that should give a result at least once in the interval. */
    void expire(Plane plane, long nowNanos, long intervalNanos) {
        for (EstimatorKind kind : KINDS) {
            if (of(plane).freshness().expires(kind, nowNanos, intervalNanos) && invalidate(plane, kind)) {
                onLossOfLock.run();
            }
        }
    }

    /** Ten times a second. */
    void tick() {
        planes.forEach(PlanePvs::tick);
        workingPoint.tick();
        if (revolutionIsNew) {
            revolutionIsNew = false;
            Alarm alarm = revolutionHz > 0 ? Alarm.NONE : Alarms.of(Reason.BAD_F0);
            revolution.post(new Value.Real(revolutionHz), alarm, revolutionNanos);
        }
    }

    /** At the start and at the end. */
    void invalidate(List<Plane> which) {
        for (Plane plane : which) {
            KINDS.forEach(kind -> invalidate(plane, kind));
            of(plane).finish();
        }
    }

    /** Returns whether that ended a lock of the paper's estimator. */
    private boolean invalidate(Plane plane, EstimatorKind kind) {
        if (kind == EstimatorKind.TRACK) {
            workingPoint.invalidate();
        } else if (kind == EstimatorKind.FUSION && plane == Plane.X) {
            revolutionIsNew = false;
            revolution.post(new Value.Real(Double.NaN), Alarms.NO_DATA, revolutionNanos);
        }
        return of(plane).invalidate(kind);
    }
}
