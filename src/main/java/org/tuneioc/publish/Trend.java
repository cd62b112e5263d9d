package org.tuneioc.publish;

import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;

/**
 * The mean of each second's valid values, for the archive. A second without any posts nothing, because one INVALID
 * sample makes the archiver's whole bin INVALID.
 */
final class Trend {
    /** Longer than the pause in any machine cycle. */
    private static final int MOST_IDLE_SECONDS = 30;

    private final PvRecord record;
    private double sum;
    private int count;
    private long firstNanos;
    private long lastNanos;
    private int idleSeconds;

    Trend(PvRecord record) {
        this.record = record;
    }

    void add(double value, long timeNanos) {
        firstNanos = count++ == 0 ? timeNanos : firstNanos;
        lastNanos = timeNanos;
        sum += value;
    }

    /** Ends a second, in which there were windows or were none. */
    void post(boolean hadWindows) {
        if (count > 0) {
            record.post(new Value.Real(sum / count), Alarm.NONE, firstNanos + (lastNanos - firstNanos) / 2);
            sum = 0;
            count = 0;
            idleSeconds = 0;
        } else {
            idleSeconds = Math.min(MOST_IDLE_SECONDS, idleSeconds + 1);
        }
        if (!hadWindows || idleSeconds == MOST_IDLE_SECONDS) {
            record.update(new Value.Real(Double.NaN), hadWindows ? Alarms.NOTHING_RELIABLE : Alarms.NO_DATA);
        }
    }
}
