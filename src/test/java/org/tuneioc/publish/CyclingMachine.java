package org.tuneioc.publish;

import java.util.Random;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.live.Controls;
import org.tuneioc.live.Outcome;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.testing.ManualClock;

/** Publishes made-up windows in plane X: beam for 1.1 s of every 1.5 s. The test drives the clock. */
final class CyclingMachine {
    static final long MS = 1_000_000;
    static final int CYCLE_MS = 1500;
    static final int BEAM_MS = 1100;

    final ManualClock clock = new ManualClock();
    final Bench bench = new Bench(clock);
    final Results results = new Results(bench.records, Machine.SAPT, new Controls(PlaneSettings::defaults), () -> {});

    int windowMs = 1;
    Reason withBeam = Reason.LOCKED;
    Reason withoutBeam = Reason.NO_SIDEBAND;

    private final BlindPvs blind = new BlindPvs(bench.records);
    private final Random random = new Random(1);
    private long ms;

    CyclingMachine() {
        bench.records.choose("BEAM_GATE", GatePvs.UNKNOWN);
    }

    void play(int milliseconds) {
        run(milliseconds, true);
    }

    void outage(int milliseconds) {
        run(milliseconds, false);
    }

    private void run(int milliseconds, boolean delivering) {
        for (int i = 0; i < milliseconds; i += windowMs) {
            ms += windowMs;
            clock.advance(windowMs * MS);
            if (delivering) {
                deliver();
            }
            results.expire(Plane.X, clock.monotonicNanos(), windowMs * MS);
            if (ms % 100 == 0) {
                results.tick();
                blind.update();
                bench.records.database().sendOwedLogEvents();
            }
        }
    }

    private void deliver() {
        var outcome = new Outcome();
        outcome.plane = Plane.X;
        WindowResult result = outcome.result;
        long inCycleMs = (ms - windowMs) % CYCLE_MS;
        boolean beam = inCycleMs < BEAM_MS;
        result.endNanos = clock.unixNanos();
        result.startNanos = result.endNanos - windowMs * MS;
        result.cycleStartNanos = result.startNanos - inCycleMs * MS;
        result.revolutionHz = 4e6 + 3e3 * Math.min(inCycleMs, 2 * BEAM_MS - inCycleMs);
        result.track.present = true;
        result.track.timeNanos = result.startNanos + windowMs * MS / 2;
        result.track.reason = beam ? withBeam : withoutBeam;
        result.track.tune = result.track.reliable() ? 0.68 + 1e-3 * random.nextGaussian() : Double.NaN;
        result.fusion.copyFrom(result.track);
        result.peak.copyFrom(result.track);
        result.track.sigma = result.track.tune / 1000;
        result.smooth.copyFrom(result.track);
        result.snrDb = beam ? -15 + random.nextGaussian() : Double.NaN;
        for (boolean tracked : new boolean[] {false, true}) {
            outcome.tracked = tracked;
            results.post(outcome, clock.monotonicNanos());
        }
    }
}
