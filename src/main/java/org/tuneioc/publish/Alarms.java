package org.tuneioc.publish;

import java.util.List;
import java.util.stream.Stream;
import org.tuneioc.estimator.Figure;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Severity;
import org.tuneioc.signal.Reason;

/** The alarm that each {@link Reason} gives a tune. */
final class Alarms {
    private static final List<Alarm> BY_REASON =
            Stream.of(Reason.values()).map(Alarms::create).toList();

    static final Alarm NO_DATA = of(Reason.NO_DATA);
    static final Alarm NOTHING_RELIABLE = new Alarm(Severity.INVALID, AlarmStatus.SOFT, "No reliable result");

    static final Alarm SHED = of(Reason.OVERLOAD);

    private Alarms() {}

    static Alarm of(Reason reason) {
        return BY_REASON.get(reason.ordinal());
    }

    static Alarm of(Figure.Validity validity, double value, Alarm ofTune) {
        return switch (validity) {
            case WITH_TUNE -> ofTune;
            case WHEN_KNOWN -> ifMissing(value, ofTune);
            case ALWAYS -> Alarm.NONE;
        };
    }

    /** For a figure that is valid whenever it exists. */
    static Alarm ifMissing(double value, Alarm alarm) {
        return Double.isFinite(value) ? Alarm.NONE : alarm;
    }

    private static Alarm create(Reason reason) {
        AlarmStatus status = reason == Reason.NO_DATA ? AlarmStatus.COMM : AlarmStatus.SOFT;
        return reason == Reason.LOCKED ? Alarm.NONE : new Alarm(Severity.INVALID, status, reason.label());
    }
}
