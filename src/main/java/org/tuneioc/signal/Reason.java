package org.tuneioc.signal;

/** Why a tune is or is not reliable. The order is the REASON PV's: add at the end, 16 at most. */
public enum Reason {
    LOCKED("Locked"),
    NO_DATA("No data"),
    SETTLING("Settling"),
    NO_SIDEBAND("No sideband"),
    OUT_OF_BAND("Sideband out of band"),
    CLIPPED("ADC clipped"),
    BAD_F0("Bad f0"),
    AMBIGUOUS("Ambiguous"),
    INTERFERENCE("Interference"),
    RANGE_EDGE("At edge of search range"),
    BAD_WINDOW("Window unusable"),
    NO_BEAM("No beam"),
    OVERLOAD("Paused to shed load");

    private final String label;

    Reason(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
