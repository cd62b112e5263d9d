package org.tuneioc.publish;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.signal.Reason;

/**
 * Tells a loss of one plane's lock from the normal end of the beam. A loss is normal if the gate closes, the next cycle
 * starts, f0 ramps down or the sideband leaves the band; or if earlier cycles had lost theirs at that time too.
 */
final class LossWatch {
    /** How long a lock must stay away. A gate or a ramp may come this much after the beam has gone. */
    private static final long VERDICT_NANOS = 100_000_000;

    private static final long SHORTEST_LOCK_NANOS = 50_000_000;

    /** A beam that has lasted longer is a stored one, with no usual end. */
    private static final long LONGEST_CYCLE_NANOS = 30_000_000_000L;

    private static final int CYCLES_KEPT = 32;

    /** With this many cycles to compare, one precedent is not enough: it may have been a true loss. */
    private static final int CYCLES_FOR_TWO_PRECEDENTS = 4;

    private static final double FLAT_TOP_SHARE = 0.999;
    private static final long UNMARKED = Long.MIN_VALUE;

    /** When a cycle's locks ended, since its start. Those that the gate ended say nothing about later cycles. */
    private static final class Cycle {
        final List<Long> lossNanos = new ArrayList<>();
        boolean hadLock;
        long lastLossNanos = Long.MAX_VALUE;

        boolean isPrecedentFor(long nanos) {
            long margin = VERDICT_NANOS / 4 + nanos / 20;
            return nanos + margin >= lastLossNanos
                    || lossNanos.stream().anyMatch(loss -> Math.abs(loss - nanos) <= margin);
        }
    }

    private final Deque<Cycle> earlier = new ArrayDeque<>();
    private Cycle cycle = new Cycle();
    private long markNanos = UNMARKED;
    private long originNanos;
    private boolean hasGate;
    private double topHz;
    private long atTopNanos;

    /** A lock, with its short drop-outs, has begun and has had no verdict yet. */
    private boolean holding;

    private long firstLockedNanos;
    private long lastLockedNanos;

    /** Takes each window with its fused tune. Returns whether a true loss has just become certain. */
    boolean add(WindowResult result) {
        if (result.cycleStartNanos != markNanos) {
            release(false);
            markNanos = result.cycleStartNanos;
            beginCycle(markNanos);
        }
        long now = result.endNanos;
        if (result.revolutionHz >= FLAT_TOP_SHARE * topHz) {
            topHz = Math.max(topHz, result.revolutionHz);
            atTopNanos = now;
        }
        boolean gateClosed = says(result, Reason.NO_BEAM);
        hasGate |= gateClosed;
        if (result.fusion.reliable()) {
            hold(now);
        } else if (gateClosed || says(result, Reason.OUT_OF_BAND)) {
            release(gateClosed);
        } else if (now - lastLockedNanos >= VERDICT_NANOS && result.fusion.reason != Reason.SETTLING) {
            boolean rampsDown =
                    result.revolutionHz < FLAT_TOP_SHARE * topHz && atTopNanos >= lastLockedNanos - VERDICT_NANOS;
            return release(false) && !rampsDown && !isUsual(lastLockedNanos - originNanos);
        }
        return false;
    }

    /** The windows have stopped. Returns whether that ended a lock. */
    boolean interrupt() {
        boolean held = holding;
        holding = false;
        cycle = new Cycle();
        return held;
    }

    private static boolean says(WindowResult result, Reason reason) {
        return result.peak.reason == reason || result.fusion.reason == reason;
    }

    /** Where no start is marked, each lock counts as a cycle. */
    private void hold(long nowNanos) {
        if (!holding) {
            holding = true;
            firstLockedNanos = nowNanos;
            if (markNanos == UNMARKED) {
                beginCycle(nowNanos);
            }
        }
        lastLockedNanos = nowNanos;
    }

    /** Returns whether there was a lock worth the name. */
    private boolean release(boolean byGate) {
        boolean held = holding && lastLockedNanos - firstLockedNanos >= SHORTEST_LOCK_NANOS;
        holding = false;
        if (held) {
            long nanos = lastLockedNanos - originNanos;
            cycle.hadLock = true;
            cycle.lastLossNanos = byGate ? Long.MAX_VALUE : nanos;
            if (!byGate && nanos < LONGEST_CYCLE_NANOS) {
                cycle.lossNanos.add(nanos);
            }
        }
        return held;
    }

    private void beginCycle(long nanos) {
        if (cycle.hadLock) {
            earlier.add(cycle);
        }
        if (earlier.size() > CYCLES_KEPT) {
            earlier.remove();
        }
        cycle = new Cycle();
        originNanos = nanos;
        topHz = 0;
    }

    private boolean isUsual(long nanos) {
        if (nanos >= LONGEST_CYCLE_NANOS) {
            return false;
        }
        if (earlier.isEmpty()) {
            return markNanos != UNMARKED && !hasGate;
        }
        long precedents =
                earlier.stream().filter(each -> each.isPrecedentFor(nanos)).count();
        return precedents >= (earlier.size() < CYCLES_FOR_TWO_PRECEDENTS ? 1 : 2);
    }
}
