package org.tuneioc.publish;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.apache.logging.log4j.LogManager;
import org.tuneioc.Internal;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Hindsight;
import org.tuneioc.analysis.Observation;
import org.tuneioc.analysis.Site;
import org.tuneioc.handoff.Threads;
import org.tuneioc.live.AnalysisFeed;
import org.tuneioc.live.Controls;
import org.tuneioc.live.PlaneLane;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.pipeline.Analyses;
import org.tuneioc.records.Alarm;
import org.tuneioc.signal.Plane;

/** The thread that runs the analyses and posts their results. Nothing that measures waits for it. */
@Internal
public final class AnalysisService implements AutoCloseable {
    /** After this long without data, what is held of the past is no longer the latest. */
    static final long LONG_OUTAGE_NANOS = 10_000_000_000L;

    static final long GIVING_WAY_NANOS = 1_000_000_000;
    static final long FAILED_NANOS = 10_000_000_000L;
    private static final long POLL_NANOS = 20_000_000;
    private static final int WINDOWS_PER_TURN = 32;

    /** The order is the ANALYSIS_STATE PV's. */
    enum State {
        RUNNING,
        NO_DATA,
        GIVING_WAY,
        FAILED
    }

    private static final class Lane {
        final Plane plane;
        final List<RunningAnalysis> analyses = new ArrayList<>();
        final Hindsight hindsight = new Hindsight(this::add);
        int resetsDone;
        long dataNanos;

        Lane(Plane plane) {
            this.plane = plane;
        }

        private void add(Observation window) {
            for (int i = 0; i < analyses.size(); i++) {
                analyses.get(i).add(window);
            }
        }

        void interrupt(Alarm why) {
            hindsight.flush();
            analyses.forEach(each -> each.interrupt(why));
        }
    }

    private final Records records;
    private final Controls controls;
    private final List<AnalysisFeed> feeds;
    private final BooleanSupplier flowing;
    private final LastError lastError;
    private final List<Lane> lanes = new ArrayList<>();
    private final Thread thread = Threads.daemon("analysis").newThread(this::run);

    /** Guards the analyses, which clients write to, and the fields below. No window's path takes it. */
    private final Lock lock = new ReentrantLock(true);

    private long skipped;

    // By the monotonic clock.
    private long givingWayUntilNanos;
    private long failedUntilNanos;

    private volatile boolean closing;

    public AnalysisService(
            Records records,
            Site site,
            Controls controls,
            SignalLoop signal,
            Publisher publisher,
            LastError lastError) {
        this(
                Analyses.ALL,
                records,
                site,
                controls,
                signal.lanes().stream().map(PlaneLane::analysisFeed).toList(),
                publisher::hasData,
                lastError);
    }

    /** There is a feed for each plane in use. */
    AnalysisService(
            List<AnalysisKind> kinds,
            Records records,
            Site site,
            Controls controls,
            List<AnalysisFeed> feeds,
            BooleanSupplier flowing,
            LastError lastError) {
        this.records = records;
        this.controls = controls;
        this.feeds = feeds;
        this.flowing = flowing;
        this.lastError = lastError;
        givingWayUntilNanos = records.clock().monotonicNanos();
        failedUntilNanos = givingWayUntilNanos;
        for (Plane plane : Plane.values()) {
            var lane = new Lane(plane);
            lane.dataNanos = givingWayUntilNanos;
            for (AnalysisKind kind : kinds) {
                var analysis = new RunningAnalysis(kind, site, plane, records, cause -> failed(kind, cause));
                analysis.outlet().acceptWrites((output, values) -> locked(() -> analysis.write(output, values)));
                lane.analyses.add(analysis);
            }
            lanes.add(lane);
        }
        show(State.NO_DATA);
    }

    public void start() {
        thread.start();
    }

    private void run() {
        while (!closing) {
            boolean more;
            lock.lock();
            try {
                more = step();
            } finally {
                lock.unlock();
            }
            LockSupport.parkNanos(more ? 0 : POLL_NANOS);
        }
        locked(() -> {
            lanes.forEach(lane -> lane.interrupt(Alarms.NO_DATA));
            show(State.NO_DATA);
        });
    }

    /** Works on the windows that wait, and returns whether some are left. The planes take turns. */
    boolean step() {
        boolean hasData = flowing.getAsBoolean();
        long now = records.clock().monotonicNanos();
        boolean more = false;
        boolean stopped = false;
        long skippedNow = 0;
        for (int channel = 0; channel < feeds.size(); channel++) {
            Lane lane = lanes.get(channel);
            obeyReset(lane);
            int moved = 0;
            while (moved < WINDOWS_PER_TURN && feeds.get(channel).moveTo(lane.hindsight)) {
                moved++;
            }
            more |= moved == WINDOWS_PER_TURN;
            skippedNow += feeds.get(channel).skipped();
            if (hasData || moved > 0) {
                lane.dataNanos = now;
            } else {
                stopped = true;
                lane.interrupt(Alarms.NO_DATA);
                if (now - lane.dataNanos >= LONG_OUTAGE_NANOS) {
                    lane.analyses.forEach(each -> each.outlet().emptyHeld());
                }
            }
        }
        givingWayUntilNanos = skippedNow == skipped ? givingWayUntilNanos : now + GIVING_WAY_NANOS;
        skipped = skippedNow;
        State working = now - givingWayUntilNanos < 0 ? State.GIVING_WAY : State.RUNNING;
        show(now - failedUntilNanos < 0 ? State.FAILED : stopped ? State.NO_DATA : working);
        return more;
    }

    private void obeyReset(Lane lane) {
        int resets = controls.resetsRequested(lane.plane);
        if (resets != lane.resetsDone) {
            lane.resetsDone = resets;
            lane.hindsight.flush();
            lane.analyses.forEach(RunningAnalysis::reset);
        }
    }

    private void show(State state) {
        records.set("ANALYSIS_SKIPPED", (double) skipped);
        records.choose("ANALYSIS_STATE", state.ordinal());
    }

    private void failed(AnalysisKind kind, RuntimeException cause) {
        long now = records.clock().monotonicNanos();
        if (now - failedUntilNanos >= 0) {
            failedUntilNanos = now + FAILED_NANOS;
            LogManager.getLogger(AnalysisService.class).error("An analysis failed and was restarted", cause);
            lastError.show("the analysis of " + kind.name() + " failed and was restarted: " + cause);
        }
    }

    private void locked(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        closing = true;
        Threads.awaitEnd(thread);
    }
}
