package org.tuneioc.records;

/** An alarm, with a few words on its cause. */
public record Alarm(Severity severity, AlarmStatus status, String message) {
    public static final Alarm NONE = new Alarm(Severity.NO_ALARM, AlarmStatus.NO_ALARM, "");
    public static final Alarm UNDEFINED = new Alarm(Severity.INVALID, AlarmStatus.UDF, "UDF");

    /** The more severe of the two; this one if they are equal. */
    Alarm or(Alarm other) {
        return other.severity.code() > severity.code() ? other : this;
    }
}
