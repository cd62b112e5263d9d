package org.tuneioc.publish;

import java.util.Optional;
import org.tuneioc.Internal;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.live.BeamGate;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.SampleBlock;

/** What a timing system writes, which is never saved: the beam gate and the cycle's number. And the gate in force. */
@Internal
public final class GatePvs {
    static final int UNKNOWN = 0;

    private static final int BEAM = 1;
    private static final int NO_BEAM = 2;
    private static final Range CYCLE_IDS = Range.whole(SampleBlock.NO_CYCLE_ID, 4_294_967_295.0);

    /** A source that has closed the gate this recently has one, and means beam by opening it. */
    private static final long GATED_NANOS = 10_000_000_000L;

    private final BeamGate gate;
    private final Publisher publisher;
    private final HostClock clock;
    private final PvRecord state;
    private final PvRecord written;
    private volatile long gatedUntilNanos;

    public GatePvs(Records records, BeamGate gate, Publisher publisher) {
        this.gate = gate;
        this.publisher = publisher;
        state = records.choice("GATE_STATE");
        clock = records.clock();
        gatedUntilNanos = clock.monotonicNanos();
        written = records.choice("BEAM_GATE");
        written.update(new Value.Whole(UNKNOWN), Alarm.NONE);
        written.onWrite(value -> {
            gate.write(value.number() == NO_BEAM, System.nanoTime());
            written.update(value, Alarm.NONE);
        });
        PvRecord cycleId = records.real("CYCLE_ID");
        cycleId.update(new Value.Real(SampleBlock.NO_CYCLE_ID), Alarm.NONE);
        cycleId.onWrite(value -> {
            gate.cycleNumbers().write((long) CYCLE_IDS.check("CYCLE_ID", value.number()), System.nanoTime());
            cycleId.update(value, Alarm.NONE);
        });
    }

    /** What speaks against taking the samples for those of the empty ring, with the remedy. For any thread. */
    Optional<String> whyNotEmpty() {
        if (written.read().value().number() == BEAM) {
            return Optional.of("BEAM_GATE says Beam; wait until the ring is empty");
        }
        if (gate.state() == BeamGate.State.OPEN && clock.monotonicNanos() - gatedUntilNanos < 0) {
            return Optional.of("the source's gate has opened; with that gate the IOC learns by itself");
        }
        return Optional.empty();
    }

    /** For the housekeeping thread. */
    public void update() {
        if (gate.state() == BeamGate.State.CLOSED_BY_SOURCE || gate.state() == BeamGate.State.CLOSED_BY_BOTH) {
            gatedUntilNanos = clock.monotonicNanos() + GATED_NANOS;
        }
        state.update(new Value.Whole(gate.state().ordinal()), publisher.hasData() ? Alarm.NONE : Alarms.NO_DATA);
    }
}
