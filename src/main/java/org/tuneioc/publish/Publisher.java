package org.tuneioc.publish;

import java.util.List;
import java.util.stream.Stream;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.handoff.Threads;
import org.tuneioc.live.Controls;
import org.tuneioc.live.Outcome;
import org.tuneioc.live.PlaneLane;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.spectrum.SpectrumView;

/** The thread that turns results into record updates, so that the signal thread never meets a client. */
public final class Publisher implements AutoCloseable {
    /** Results turn INVALID once samples are overdue by this much, and still are one look later. */
    private static final long STALE_NANOS = 40_000_000;

    private static final long LOOK_NANOS = 10_000_000;
    private static final long TICK_NANOS = 100_000_000;
    private static final int TICKS_PER_SECOND = 10;

    private final SignalLoop signal;
    private final List<PlaneLane> lanes;
    private final Runnable onLossOfLock;
    private final List<PlanePvs> planes;
    private final WorkingPointPvs workingPoint;
    private final TimingPvs timing;
    private final PvRecord revolution;
    private final Thread thread = Threads.daemon("publisher").newThread(this::run);
    private volatile boolean closing;
    private volatile boolean valid;
    private double revolutionHz;
    private long revolutionNanos;
    private long postedRevolutionNanos;
    private int ticks;

    /** Every result is INVALID from now until the first window. */
    public Publisher(Records records, Machine machine, Controls controls, SignalLoop signal, Runnable onLossOfLock) {
        this.signal = signal;
        this.onLossOfLock = onLossOfLock;
        lanes = signal.lanes();
        planes = Stream.of(Plane.values())
                .map(plane -> new PlanePvs(records.of(plane), plane, controls))
                .toList();
        workingPoint = new WorkingPointPvs(records, machine);
        timing = new TimingPvs(records);
        revolution = records.real("F0");
        planes.forEach(PlanePvs::invalidate);
        invalidateShared();
    }

    public void start() {
        thread.start();
    }

    /** Whether results are flowing. */
    boolean hasData() {
        return valid;
    }

    private void run() {
        long tickDueNanos = System.nanoTime() + TICK_NANOS;
        int silentLooks = 0;
        while (!closing || signal.outcomes().backlog() > 0) {
            Outcome outcome = signal.outcomes().take(LOOK_NANOS);
            long now = System.nanoTime();
            if (outcome != null) {
                post(outcome, now);
            }
            // The second look gives the signal thread its turn after a pause of the whole process.
            silentLooks = valid && outcome == null && signal.silenceNanos() >= STALE_NANOS ? silentLooks + 1 : 0;
            if (silentLooks == 2) {
                invalidate();
            }
            if (now - tickDueNanos >= 0) {
                tickDueNanos = (now - tickDueNanos < TICK_NANOS ? tickDueNanos : now) + TICK_NANOS;
                tick();
            }
        }
        invalidate();
    }

    private void post(Outcome outcome, long now) {
        WindowResult result = outcome.result;
        valid = true;
        PlanePvs plane = planes.get(outcome.plane.channel());
        if (outcome.tracked) {
            plane.postTracker(result);
            workingPoint.add(outcome.plane, result);
        } else if (plane.postFusion(result)) {
            onLossOfLock.run();
        }
        if (outcome.plane == Plane.X) {
            revolutionHz = result.revolutionHz;
            revolutionNanos = result.startNanos + (result.endNanos - result.startNanos) / 2;
        }
        timing.add(outcome, now, System.nanoTime());
        signal.outcomes().release(outcome);
    }

    private void tick() {
        for (PlaneLane lane : lanes) {
            SlotRing<SpectrumView> spectra = lane.spectra();
            for (SpectrumView view = spectra.take(0); view != null; view = spectra.take(0)) {
                if (valid) {
                    planes.get(lane.plane().channel()).post(view);
                }
                spectra.release(view);
            }
            if (valid && signal.isShedding()) {
                planes.get(lane.plane().channel()).pauseSpectra();
            }
        }
        planes.forEach(PlanePvs::tick);
        workingPoint.tick();
        if (valid && revolutionNanos != postedRevolutionNanos) {
            postedRevolutionNanos = revolutionNanos;
            Alarm alarm = revolutionHz > 0 ? Alarm.NONE : Alarms.of(Reason.BAD_F0);
            revolution.post(new Value.Real(revolutionHz), alarm, revolutionNanos);
        }
        ticks = (ticks + 1) % TICKS_PER_SECOND;
        if (ticks == 0) {
            timing.post();
        }
    }

    private void invalidate() {
        valid = false;
        for (PlaneLane lane : lanes) {
            if (planes.get(lane.plane().channel()).invalidate() && !closing) {
                onLossOfLock.run();
            }
        }
        invalidateShared();
    }

    private void invalidateShared() {
        workingPoint.invalidate();
        revolution.post(new Value.Real(Double.NaN), Alarms.NO_DATA, revolutionNanos);
    }

    /** Posts what is waiting, and leaves every result INVALID. */
    @Override
    public void close() {
        closing = true;
        Threads.awaitEnd(thread);
    }
}
