package org.tuneioc.publish;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.tuneioc.live.Outcome;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;

/** What the stages of a window cost, and how long results took, over each second. For the publisher's thread. */
final class TimingPvs {
    private static final long LONGEST_DELAY_MICROS = 60_000_000;

    private final List<PvRecord> stages;
    private final PvRecord median;
    private final PvRecord tail;
    private final long[] costNanos = new long[4];
    private final Histogram delayMicros = new Histogram(LONGEST_DELAY_MICROS, 2);

    TimingPvs(Records records) {
        stages = Stream.of("TIME_SPECTRUM", "TIME_FUSION", "TIME_TRACKER", "TIME_PUBLISH")
                .map(records::real)
                .toList();
        median = records.real("DELAY_MEDIAN");
        tail = records.real("DELAY_P99");
    }

    /** The times are by {@link System#nanoTime}. */
    void add(Outcome outcome, long postingBeganNanos, long postedNanos) {
        costNanos[3] += postedNanos - postingBeganNanos;
        if (!outcome.tracked) {
            return;
        }
        costNanos[0] += outcome.result.spectrumCostNanos;
        costNanos[1] += outcome.result.fusionCostNanos;
        costNanos[2] += outcome.result.trackerCostNanos;
        delayMicros.recordValue(
                Math.max(0, Math.min(LONGEST_DELAY_MICROS, (postedNanos - outcome.arrivalNanos) / 1000)));
    }

    void post() {
        long windows = delayMicros.getTotalCount();
        for (int stage = 0; stage < costNanos.length; stage++) {
            show(stages.get(stage), costNanos[stage] / 1e3 / windows);
        }
        show(median, delayMicros.getValueAtPercentile(50) / 1e3);
        show(tail, delayMicros.getValueAtPercentile(99) / 1e3);
        Arrays.fill(costNanos, 0);
        delayMicros.reset();
    }

    private void show(PvRecord record, double value) {
        boolean measured = delayMicros.getTotalCount() > 0;
        record.update(new Value.Real(measured ? value : Double.NaN), measured ? Alarm.NONE : Alarms.NO_DATA);
    }
}
