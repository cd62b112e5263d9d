package org.tuneioc.publish;

import java.util.List;
import org.tuneioc.estimator.Tune;
import org.tuneioc.handoff.Haste;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.handoff.Threads;
import org.tuneioc.live.Controls;
import org.tuneioc.live.Outcome;
import org.tuneioc.live.PlaneLane;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.signal.Machine;
import org.tuneioc.spectrum.SpectrumView;

/** The thread that turns results into record updates, so that the signal thread never meets a client. */
public final class Publisher implements AutoCloseable {
    private static final long TICK_NANOS = 100_000_000;
    private static final long TICK_PATIENCE_NANOS = 3_000_000;
    private static final int TICKS_PER_SECOND = 10;

    private final SignalLoop signal;
    private final List<PlaneLane> lanes;
    private final HostClock clock;
    private final Results results;
    private final TimingPvs timing;
    private final Thread thread = Threads.daemon("publisher").newThread(this::run);
    private volatile boolean closing;
    private volatile boolean flowing;
    private int ticks;

    /** Every result is INVALID from now until the first window. */
    public Publisher(Records records, Machine machine, Controls controls, SignalLoop signal, Runnable onLossOfLock) {
        this.signal = signal;
        lanes = signal.lanes();
        clock = records.clock();
        results = new Results(records, machine, controls, onLossOfLock);
        timing = new TimingPvs(records);
    }

    public void start() {
        thread.start();
    }

    /** Whether results are flowing in every plane that the source delivers. */
    boolean hasData() {
        return flowing;
    }

    private void run() {
        Haste.forThisThread();
        long tickDueNanos = clock.monotonicNanos() + TICK_NANOS;
        while (!closing || signal.outcomes().backlog() > 0) {
            long before = clock.monotonicNanos();
            Outcome outcome = signal.outcomes().take(Freshness.SECOND_LOOK_NANOS);
            long now = clock.monotonicNanos();
            boolean lull =
                    outcome == null || (outcome.tracked && signal.outcomes().backlog() == 0);
            if (outcome == null) {
                // This thread may have been held up since it found the queue empty.
                boolean silent = signal.silenceNanos() >= Freshness.GRACE_NANOS;
                expire(signal.outcomes().backlog() == 0 ? now : before, silent);
            } else {
                results.post(outcome, now);
                timing.add(outcome, now, clock.monotonicNanos());
                // Results that wait behind this one are not overdue.
                expire(outcome.arrivalNanos, false);
                signal.outcomes().release(outcome);
            }
            // A tick waits a little for the pause between two windows, so that it holds up no result.
            if (now - tickDueNanos >= (lull ? 0 : TICK_PATIENCE_NANOS)) {
                tickDueNanos = (now - tickDueNanos < TICK_NANOS ? tickDueNanos : now) + TICK_NANOS;
                tick();
            }
        }
        flowing = false;
        results.invalidate(lanes.stream().map(PlaneLane::plane).toList());
    }

    /** When the samples have stopped, there is no need to wait for the end of a long window. */
    private void expire(long nowNanos, boolean silent) {
        boolean all = true;
        for (PlaneLane lane : lanes) {
            results.expire(lane.plane(), nowNanos, silent ? 0 : lane.windowNanos() + signal.blockNanos());
            all &= results.of(lane.plane()).isFlowing();
        }
        flowing = all;
    }

    private void tick() {
        boolean awaited = false;
        for (PlaneLane lane : lanes) {
            PlanePvs plane = results.of(lane.plane());
            awaited |= plane.isAwaited(Tune.Stage.EARLY);
            SlotRing<SpectrumView> spectra = lane.spectra();
            for (SpectrumView view = spectra.take(0); view != null; view = spectra.take(0)) {
                plane.post(view);
                spectra.release(view);
            }
            if (signal.isShedding()) {
                plane.pauseSpectra();
            }
        }
        signal.setAwaited(awaited);
        results.tick();
        ticks = (ticks + 1) % TICKS_PER_SECOND;
        if (ticks == 0) {
            timing.post();
        }
    }

    /** Posts what is waiting, and leaves every result INVALID. */
    @Override
    public void close() {
        closing = true;
        Threads.awaitEnd(thread);
    }
}
