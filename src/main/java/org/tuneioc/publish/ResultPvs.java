package org.tuneioc.publish;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;

/** One result: its PV for every window, its mean and block for each tenth of a second, and its trend. */
final class ResultPvs {
    private final PvRecord everyWindow;
    private final PvRecord mean;
    private final PvRecord block;
    private final Trend trend;
    private final double[] values;
    private final double[] valid;
    private int count;
    private int validCount;

    ResultPvs(Records records, String name) {
        everyWindow = records.real(name);
        mean = records.real(name + "_MEAN");
        block = records.reals(name + "_BLOCK");
        trend = new Trend(records.real(name + "_TREND"));
        values = new double[block.capacity()];
        valid = new double[values.length];
    }

    int capacity() {
        return values.length;
    }

    Trend trend() {
        return trend;
    }

    boolean isAwaited() {
        return everyWindow.isMonitored();
    }

    long latestTimeNanos() {
        return everyWindow.read().timeNanos();
    }

    void post(double value, Alarm alarm, long timeNanos) {
        everyWindow.post(new Value.Real(value), alarm, timeNanos);
        values[count++] = value;
        if (alarm.severity() == Severity.NO_ALARM && Double.isFinite(value)) {
            valid[validCount++] = value;
            trend.add(value, timeNanos);
        }
    }

    /** The valid values since the last flush. */
    double[] valid() {
        return Arrays.copyOf(valid, validCount);
    }

    Alarm summaryAlarm() {
        return validCount > 0 ? Alarm.NONE : count > 0 ? Alarms.NOTHING_RELIABLE : Alarms.NO_DATA;
    }

    void flush(long middleNanos, long lastNanos) {
        mean.post(new Value.Real(StatUtils.mean(valid, 0, validCount)), summaryAlarm(), middleNanos);
        block.post(new Value.Reals(Arrays.copyOf(values, count)), count > 0 ? Alarm.NONE : Alarms.NO_DATA, lastNanos);
        count = 0;
        validCount = 0;
    }

    void invalidate(long timeNanos) {
        everyWindow.post(new Value.Real(Double.NaN), Alarms.NO_DATA, timeNanos);
    }
}
