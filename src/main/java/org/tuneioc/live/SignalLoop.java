package org.tuneioc.live;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.Haste;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.handoff.Threads;
import org.tuneioc.pipeline.PlanePair;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.SourceCounter;

/** The signal thread. It allocates nothing, takes no lock and does no I/O; other threads read what it leaves. */
public final class SignalLoop implements AutoCloseable {
    /** With more than this waiting, spectra are left out. */
    public static final long SHEDDING_BACKLOG_NANOS = 20_000_000;

    private static final int OUTCOME_SLOTS = 2048;
    private static final int OUTCOMES_PER_LATE_WAKE_UP = 32;
    private static final long POLL_NANOS = 10_000_000;
    private static final long SPECTRUM_PERIOD_NANOS = 100_000_000;

    private final LiveSource source;
    private final BeamGate gate;
    private final ObjIntConsumer<SampleBlock> tap;
    private final SlotRing<Outcome> outcomes = new SlotRing<>(OUTCOME_SLOTS, Outcome::new);
    private final PlaneLane[] lanes;
    private final Thread thread = Threads.daemon("signal").newThread(this::run);
    private final AtomicLong peakBacklogNanos = new AtomicLong();
    private final AtomicBoolean caughtUp = new AtomicBoolean();
    private final AtomicBoolean gaveWay = new AtomicBoolean();
    private final Triage triage = new Triage();
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private volatile long dataDueNanos = System.nanoTime();
    private volatile long blockNanos;
    private volatile double sampleRateHz;
    private volatile boolean shedding;
    private volatile boolean awaited = true;
    private volatile boolean closing;
    private boolean urgent;
    private long spectraDueNanos = System.nanoTime();
    private long streamNanos = Long.MIN_VALUE;
    private Band band;

    /** The tap sees every block on the signal thread, under the same rules, with the samples now in X's open window. */
    public SignalLoop(LiveSource source, Machine machine, Controls controls, ObjIntConsumer<SampleBlock> tap) {
        this.source = source;
        this.tap = tap;
        gate = controls.gate();
        sampleRateHz = source.info().sampleRateHz();
        band = source.info().band();
        lanes = Plane.first(source.info().channels()).stream()
                .map(plane -> new PlaneLane(plane, machine, source, controls, outcomes))
                .toArray(PlaneLane[]::new);
    }

    public void start() {
        thread.start();
    }

    /** For a source that does not wait. */
    @Internal
    public void startUrgently() {
        urgent = true;
        start();
    }

    public List<PlaneLane> lanes() {
        return List.of(lanes);
    }

    /** The publisher is its consumer. */
    public SlotRing<Outcome> outcomes() {
        return outcomes;
    }

    /** For how long the next samples have been overdue. */
    public long silenceNanos() {
        return System.nanoTime() - dataDueNanos;
    }

    /** How long the latest block of samples was. */
    public long blockNanos() {
        return blockNanos;
    }

    public double sampleRateHz() {
        return sampleRateHz;
    }

    /** The most data that has waited since the last call. */
    public long takePeakBacklogNanos() {
        return peakBacklogNanos.getAndSet(0);
    }

    /** Whether the backlog has been under {@link #SHEDDING_BACKLOG_NANOS} at any moment since the last call. */
    public boolean takeCaughtUp() {
        return caughtUp.getAndSet(false);
    }

    /** Whether the tracker has given way at any moment since the last call. */
    @Internal
    public boolean takeGaveWay() {
        return gaveWay.getAndSet(false);
    }

    /** The latest exception out of a pipeline since the last call, if any. */
    public @Nullable RuntimeException takeFailure() {
        return failure.getAndSet(null);
    }

    /** While it is on, no spectra are made. */
    public void setShedding(boolean on) {
        shedding = on;
    }

    /** Whether a client waits for the paper's results of each window. If not, they leave with the tracker's. */
    @Internal
    public void setAwaited(boolean on) {
        awaited = on;
    }

    public boolean isShedding() {
        return shedding;
    }

    private void run() {
        Haste.forThisThread();
        if (urgent) {
            Haste.outrankOthers();
        }
        while (!closing) {
            SampleBlock block = source.poll(POLL_NANOS);
            if (block != null) {
                process(block);
            }
        }
    }

    private void process(SampleBlock block) {
        long now = System.nanoTime();
        long backlog = source.backlogNanos();
        if (backlog > peakBacklogNanos.get()) {
            peakBacklogNanos.set(backlog);
        }
        if (backlog < SHEDDING_BACKLOG_NANOS) {
            caughtUp.lazySet(true);
        }
        boolean describe = false;
        if (block.count > 0) {
            gate.apply(block, source.arrivalNanos());
            followSource(block);
            blockNanos = block.durationNanos();
            dataDueNanos = now + blockNanos;
            sampleRateHz = block.sampleRateHz;
            describe = now - spectraDueNanos >= 0 && !shedding && backlog < SHEDDING_BACKLOG_NANOS;
        }
        shed(backlog, now);
        // A wake-up costs as much as a tracker. Results that are late anyway share one, which helps to catch up.
        boolean prompt = backlog <= 2 * blockNanos || outcomes.backlog() >= OUTCOMES_PER_LATE_WAKE_UP;
        measure(block, prompt && awaited);
        if (prompt) {
            outcomes.wake();
        }
        tap.accept(block, lanes[0].openWindowSamples());
        if (describe) {
            boolean onTime = now - spectraDueNanos < SPECTRUM_PERIOD_NANOS;
            spectraDueNanos = (onTime ? spectraDueNanos : now) + SPECTRUM_PERIOD_NANOS;
            for (PlaneLane lane : lanes) {
                lane.describe();
            }
        }
    }

    /** A pipeline cannot follow a clock that has been set back, or a board that turns out to have a narrower band. */
    private void followSource(SampleBlock block) {
        Band bandNow = source.info().band();
        if (block.timeNanos < streamNanos || !bandNow.equals(band)) {
            for (PlaneLane lane : lanes) {
                lane.restart(lane.openWindowSamples() > 0);
            }
        }
        streamNanos = block.timeNanos;
        band = bandNow;
    }

    private void shed(long backlogNanos, long nowNanos) {
        double fill = Math.max(
                (double) backlogNanos / source.mostBacklogNanos(), (double) outcomes.backlog() / OUTCOME_SLOTS);
        boolean givesWay = triage.givesWay(fill, source.count(SourceCounter.OVERRUNS), nowNanos);
        if (givesWay) {
            gaveWay.lazySet(true);
        }
        for (PlaneLane lane : lanes) {
            lane.shed(shedding, givesWay);
        }
    }

    /** The paper's results of every plane leave before any tracker runs. */
    private void measure(SampleBlock block, boolean wakeEarly) {
        try {
            if (lanes.length == 1) {
                lanes[0].prepare().begin(block);
            } else {
                PlanePair.begin(lanes[0].prepare(), lanes[1].prepare(), block);
            }
        } catch (RuntimeException e) {
            for (PlaneLane lane : lanes) {
                recover(lane, e);
            }
        }
        if (wakeEarly) {
            outcomes.wake();
        }
        for (PlaneLane lane : lanes) {
            try {
                lane.finish();
            } catch (RuntimeException e) {
                recover(lane, e);
            }
        }
    }

    private void recover(PlaneLane lane, RuntimeException cause) {
        failure.set(cause);
        lane.restart(true);
    }

    @Override
    public void close() {
        closing = true;
        Threads.awaitEnd(thread);
    }
}
