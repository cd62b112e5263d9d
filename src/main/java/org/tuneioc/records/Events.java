package org.tuneioc.records;

/** The bits of a monitor's mask, with the values of EPICS' DBE constants. */
public final class Events {
    /** The value left the MDEL deadband. */
    public static final int VALUE = 1;

    /** The value left the ADEL deadband. */
    public static final int LOG = 2;

    public static final int ALARM = 4;

    /** The {@link Metadata} changed. */
    public static final int PROPERTY = 8;

    public static final int ALL = VALUE | LOG | ALARM | PROPERTY;

    private Events() {}
}
