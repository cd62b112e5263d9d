package org.tuneioc.plan;

/** Whether a sideband shows its tune, or why not. The best comes first, and a plane has that of its best sideband. */
enum Sight {
    SEEN("Seen"),
    CROSSTALK("At risk: the other plane's crosstalk"),
    HARMONIC("At risk: a harmonic's band"),
    EDGE("At risk: cut by the band's edge"),
    RANGE("Blind: at or beyond the search range's edge"),
    MASKED("Blind: masked"),
    ALIASED("Blind: aliased"),
    NONE("Blind: no sideband in the band");

    final String label;

    Sight(String label) {
        this.label = label;
    }

    boolean isBlind() {
        return compareTo(RANGE) >= 0;
    }
}
