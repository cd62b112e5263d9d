package org.tuneioc.optics;

/** Why the momentum spread and the chromaticity are, or are not, reliable. The order is the PV's: add at the end. */
enum Finding {
    MEASURED("Measured"),
    CHOSEN("Chosen by configuration"),
    NO_TUNE("No reliable tune"),
    TOO_FEW("Too few sidebands in band"),
    WEAK("Sideband too weak"),
    CUT("Sideband cut by band edge"),
    INTERFERENCE("Interference"),
    INCONSISTENT("Widths disagree"),
    AMBIGUOUS("Two solutions fit"),
    UNCERTAIN("Error bars too wide");

    final String label;

    Finding(String label) {
        this.label = label;
    }

    boolean reliable() {
        return this == MEASURED || this == CHOSEN;
    }
}
