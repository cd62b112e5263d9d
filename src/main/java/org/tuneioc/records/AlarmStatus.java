package org.tuneioc.records;

/** EPICS alarm conditions, with the code of a record's STAT field. */
public enum AlarmStatus {
    NO_ALARM(0),
    READ(1),
    WRITE(2),
    HIHI(3),
    HIGH(4),
    LOLO(5),
    LOW(6),
    STATE(7),
    COMM(9),
    SOFT(15),
    UDF(17);

    private final int code;

    AlarmStatus(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
