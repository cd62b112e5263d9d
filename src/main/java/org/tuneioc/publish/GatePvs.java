package org.tuneioc.publish;

import org.tuneioc.Internal;
import org.tuneioc.live.BeamGate;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;

/** The beam gate: what is written to it, which is never saved, and what is in force. */
@Internal
public final class GatePvs {
    private static final int NO_BEAM = 2;

    private final BeamGate gate;
    private final Publisher publisher;
    private final PvRecord state;

    public GatePvs(Records records, BeamGate gate, Publisher publisher) {
        this.gate = gate;
        this.publisher = publisher;
        state = records.choice("GATE_STATE");
        PvRecord written = records.choice("BEAM_GATE");
        written.update(new Value.Whole(0), Alarm.NONE);
        written.onWrite(value -> {
            gate.write(value.number() == NO_BEAM, System.nanoTime());
            written.update(value, Alarm.NONE);
        });
    }

    /** For the housekeeping thread. */
    public void update() {
        state.update(new Value.Whole(gate.state().ordinal()), publisher.hasData() ? Alarm.NONE : Alarms.NO_DATA);
    }
}
