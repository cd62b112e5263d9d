package org.tuneioc.publish;

import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.live.PlaneLane;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.SourceCounter;

/** The window counts, and the decision to shed load. For the housekeeping thread, ten times a second. */
public final class HealthPvs {
    private static final Logger LOG = LogManager.getLogger(HealthPvs.class);

    private static final int RECENT_TICKS = 100;
    private static final int HOLD_TICKS = 10;

    /** Halves of results waiting for the publisher, beyond which displays are shed. */
    private static final int SHEDDING_OUTCOMES = 200;

    /** The order is the LOAD_STATE PV's. */
    private enum Load {
        NORMAL,
        SHEDDING,
        DROPPING,
        GIVING_WAY
    }

    private final Records records;
    private final LiveSource source;
    private final SignalLoop signal;
    private final LastError lastError;
    private final long[] droppedAtTick = new long[RECENT_TICKS];
    private long tick;
    private long overloads;
    private long droppingUntilTick;
    private long givingWayUntilTick;
    private long sheddingUntilTick;
    private long quietUntilTick;
    private boolean wasBehind;

    public HealthPvs(Records records, LiveSource source, SignalLoop signal, LastError lastError) {
        this.records = records;
        this.source = source;
        this.signal = signal;
        this.lastError = lastError;
        for (Plane plane : Plane.values()) {
            showCounts(records.of(plane), 0, 0);
        }
        update();
    }

    public void update() {
        tick++;
        long mostDropped = 0;
        long overloadsNow = source.count(SourceCounter.OVERRUNS);
        for (PlaneLane lane : signal.lanes()) {
            long windows = lane.windows();
            long dropped = lane.dropped();
            showCounts(records.of(lane.plane()), windows, dropped);
            if (lane.plane() == Plane.X) {
                showCounts(records, windows, dropped);
            }
            mostDropped = Math.max(mostDropped, dropped);
            overloadsNow += lane.unpublished();
        }
        int slot = (int) (tick % RECENT_TICKS);
        records.set("DROPPED_RECENTLY", (double) (mostDropped - droppedAtTick[slot]));
        droppedAtTick[slot] = mostDropped;
        judgeLoad(overloadsNow);
        RuntimeException failure = signal.takeFailure();
        if (failure != null && tick >= quietUntilTick) {
            quietUntilTick = tick + RECENT_TICKS;
            LOG.error("A pipeline failed and was restarted", failure);
            lastError.show("a pipeline failed and was restarted: " + failure);
        }
    }

    private void judgeLoad(long overloadsNow) {
        long backlogNanos = signal.takePeakBacklogNanos();
        records.set("BACKLOG", backlogNanos / 1e6);
        if (overloadsNow != overloads) {
            if (tick >= droppingUntilTick) {
                lastError.report(
                        "the IOC cannot keep up and drops windows; give it a processor of its own",
                        records.choice("LOAD_STATE"));
            }
            overloads = overloadsNow;
            droppingUntilTick = tick + HOLD_TICKS;
        }
        if (signal.takeGaveWay()) {
            if (tick >= givingWayUntilTick && tick >= droppingUntilTick) {
                lastError.report("the IOC cannot keep up and pauses the tracker; give it a processor of its own");
            }
            givingWayUntilTick = tick + HOLD_TICKS;
        }
        // Late moments are not overload: it takes two ticks in a row without catching up.
        boolean behind = (!signal.takeCaughtUp() && backlogNanos >= SignalLoop.SHEDDING_BACKLOG_NANOS)
                || signal.outcomes().backlog() >= SHEDDING_OUTCOMES;
        if (behind && wasBehind) {
            sheddingUntilTick = tick + HOLD_TICKS;
        }
        wasBehind = behind;
        Load load = tick < sheddingUntilTick ? Load.SHEDDING : Load.NORMAL;
        load = tick < droppingUntilTick ? Load.DROPPING : tick < givingWayUntilTick ? Load.GIVING_WAY : load;
        signal.setShedding(load != Load.NORMAL);
        records.choose("LOAD_STATE", load.ordinal());
    }

    private static void showCounts(Records where, long windows, long dropped) {
        where.set("WINDOWS", (double) windows);
        where.set("DROPPED", (double) dropped);
    }
}
