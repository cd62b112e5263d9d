package org.tuneioc.publish;

import java.util.EnumSet;
import java.util.Set;
import org.tuneioc.Internal;
import org.tuneioc.live.BeamGate;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;

/**
 * BLIND_FOR: for how long each plane has had no tune although it should have one. An empty ring does not count, nor
 * a sideband that the band does not hold. CYCLE_AGE: how old the held results are. For the housekeeping thread, ten
 * times a second.
 */
@Internal
public final class BlindPvs {
    private static final int TICKS_PER_SECOND = 10;

    /** After this long with nothing to mend, there is no reason to act. Longer than the pause in any cycle. */
    private static final int MOST_QUIET_TICKS = 30 * TICKS_PER_SECOND;

    private static final Reason[] REASONS = Reason.values();

    /** What somebody must mend, with beam or without. */
    private static final Set<Reason> FAULTS =
            EnumSet.of(Reason.CLIPPED, Reason.AMBIGUOUS, Reason.INTERFERENCE, Reason.RANGE_EDGE, Reason.BAD_WINDOW);

    /** What an empty ring gives as well. */
    private static final Set<Reason> FAULTS_WITH_BEAM = EnumSet.of(Reason.NO_SIDEBAND, Reason.SETTLING, Reason.BAD_F0);

    private final Records records;
    private final PvRecord written;
    private final PvRecord gate;
    private final int[] ticks = new int[Plane.values().length];
    private final int[] quietTicks = new int[ticks.length];
    private boolean sourceHasGate;

    public BlindPvs(Records records) {
        this.records = records;
        written = records.choice("BEAM_GATE");
        gate = records.choice("GATE_STATE");
    }

    public void update() {
        sourceHasGate |= number(gate) == BeamGate.State.CLOSED_BY_SOURCE.ordinal()
                || number(gate) == BeamGate.State.CLOSED_BY_BOTH.ordinal();
        boolean gated = sourceHasGate || number(written) != GatePvs.UNKNOWN;
        for (Plane plane : Plane.values()) {
            Records own = records.of(plane);
            Reason reason = REASONS[(int) number(own.choice("TRACK_REASON"))];
            int blind = ticks[plane.channel()];
            boolean fault = FAULTS.contains(reason) || (gated && FAULTS_WITH_BEAM.contains(reason));
            int quiet = fault ? 0 : Math.min(MOST_QUIET_TICKS, quietTicks[plane.channel()] + 1);
            quietTicks[plane.channel()] = quiet;
            if (number(own.real("TRACK_RELIABLE_SHARE")) > 0 || quiet == MOST_QUIET_TICKS) {
                blind = 0;
            } else if (fault) {
                blind++;
            } else if (!gated) {
                // Noise looks like a fault now and then, which must not add up over a night without beam.
                blind = Math.max(0, blind - 1);
            }
            ticks[plane.channel()] = blind;
            own.set("BLIND_FOR", Math.floorDiv(blind, TICKS_PER_SECOND));
            showCycleAge(own);
        }
    }

    private static void showCycleAge(Records own) {
        Reading cycle = own.real("CYCLE_START").read();
        double seconds = Math.floor(Math.max(0, own.clock().unixNanos() - cycle.timeNanos()) / 1e9);
        boolean held = cycle.alarm().severity() != Severity.INVALID;
        own.real("CYCLE_AGE").update(new Value.Real(held ? seconds : Double.NaN), cycle.alarm());
    }

    private static double number(PvRecord record) {
        return record.read().value().number();
    }
}
