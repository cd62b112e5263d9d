package org.tuneioc.publish;

import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.StreamInfo;

/** The source's identity, state and counters. For the housekeeping thread, ten times a second. */
public final class SourcePvs {
    private static final Logger LOG = LogManager.getLogger(SourcePvs.class);

    /** The order is the SOURCE_KIND PV's. */
    public enum Kind {
        BOARD,
        RECORDING,
        MODEL,
        WAVEFORMS
    }

    private final Records records;
    private final LiveSource source;
    private final SignalLoop signal;
    private final Publisher publisher;
    private final StatusPv status;
    private SourceState shown = SourceState.STARTING;

    public SourcePvs(
            Records records,
            Kind kind,
            LiveSource source,
            SignalLoop signal,
            Publisher publisher,
            LastError lastError) {
        this.records = records;
        this.source = source;
        this.signal = signal;
        this.publisher = publisher;
        status = new StatusPv(records, "SOURCE_STATE", lastError);
        records.choose("SOURCE_KIND", kind.ordinal());
        records.get("PLANES", ValueType.INT)
                .update(new Value.Whole(source.info().channels()), Alarm.NONE);
        update();
    }

    public void update() {
        StreamInfo info = source.info();
        records.set("SOURCE", info.description());
        records.choose("SIMULATED", info.simulated() ? 1 : 0);
        records.set("SAMPLE_RATE", signal.sampleRateHz());
        for (SourceCounter counter : SourceCounter.values()) {
            records.set("SOURCE_" + counter, (double) source.count(counter));
        }
        SourceState state = source.state();
        if (state == SourceState.RUNNING && !publisher.hasData() && !source.isTriggered()) {
            state = shown == SourceState.RUNNING ? SourceState.NO_DATA : shown;
        }
        if (state != shown) {
            LOG.info("Source state: {}", state.label());
            shown = state;
        }
        long faults = source.faults();
        status.show(state, source.lastFault(), faults);
    }
}
