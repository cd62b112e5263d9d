package org.tuneioc.web;

import java.util.List;
import java.util.Set;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.records.Reading;
import org.tuneioc.text.BadInputException;

/** The IOC's PVs by their names without the prefix. */
record Pvs(PvDirectory directory, String prefix) {
    static final List<String> PLANES = List.of("X", "Y");

    static final List<String> SOURCE_COUNTERS = List.of(
            "SOURCE_FRAMES",
            "SOURCE_LOST_FRAMES",
            "SOURCE_BAD_FRAMES",
            "SOURCE_SKIPPED_BYTES",
            "SOURCE_TIMEOUTS",
            "SOURCE_IO_ERRORS",
            "SOURCE_RECONNECTS",
            "SOURCE_CLOCK_STEPS",
            "SOURCE_BAD_F0",
            "SOURCE_CLIPPED",
            "SOURCE_OVERFLOWS",
            "SOURCE_OVERRUNS");

    Pv get(String name) {
        Pv pv = directory.find(prefix + name);
        if (pv == null) {
            throw new BadInputException("the database has no record " + prefix + name
                    + ", which the web server needs; restore it from the db folder of this release");
        }
        return pv;
    }

    List<String> planesInUse() {
        return get("PLANES").read().value().number() > 1 ? PLANES : List.of("X");
    }

    boolean mayRead(Pv pv, Client client) {
        return directory.mayRead(pv, client);
    }

    /** A plane's numeric output records, in the order of their declaration. */
    List<String> parameters(String plane) {
        return directory.names().stream()
                .filter(name -> name.startsWith(prefix + plane + ":"))
                .map(name -> name.substring(prefix.length()))
                .filter(name -> Set.of("ao", "longout")
                        .contains(get(name + ".RTYP").read().value().show()))
                .toList();
    }

    /** An enum's label, or any other value as text. */
    static String text(Pv pv, Reading reading) {
        List<String> labels = pv.metadata().labels();
        int index = (int) reading.value().number();
        return index >= 0 && index < labels.size()
                ? labels.get(index)
                : reading.value().show();
    }
}
