package org.tuneioc.records;

/** EPICS alarm severities, with the code that both protocols use. */
public enum Severity {
    NO_ALARM(0),
    MINOR(1),
    MAJOR(2),
    INVALID(3);

    private final int code;

    Severity(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
