package org.tuneioc.publish;

import org.tuneioc.estimator.WindowResult;
import org.tuneioc.history.WindowTable;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Reason;

/**
 * Every window of one estimator, for the archiver. A table runs on through stalls and outages, so that they cannot
 * raise its rate. It has the time of its first row, so that the archiver's sample at a time holds that time.
 */
final class HistoryPv {
    private final PvRecord record;
    private final WindowTable table;
    private long firstNanos;

    HistoryPv(PvRecord record, EstimatorKind kind) {
        this.record = record;
        table = new WindowTable(kind, record.capacity());
        record.post(new Value.Reals(table.take()), Alarm.NONE, 0);
    }

    void add(WindowResult result, long timeNanos, Reason reason) {
        if (table.isFull()) {
            flush();
        }
        firstNanos = table.isEmpty() ? timeNanos : firstNanos;
        table.add(result, timeNanos, reason);
    }

    void flush() {
        if (!table.isEmpty()) {
            record.post(new Value.Reals(table.take()), Alarm.NONE, firstNanos);
        }
    }
}
