package org.tuneioc.publish;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.records.Database;
import org.tuneioc.records.Events;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;

/** The shipped records, with no prefix, as a client sees them. */
final class Bench {
    final Records records;

    Bench(HostClock clock) {
        records = new Records(Database.load(Path.of("db/tune.db"), Map.of("P", ""), clock), "");
    }

    static boolean valid(Reading reading) {
        return reading.alarm().severity() != Severity.INVALID;
    }

    boolean valid(String name) {
        return valid(read(name));
    }

    Reading read(String name) {
        return pv(name).read();
    }

    /** Every update from now on. */
    List<Reading> monitor(String name) {
        var updates = new CopyOnWriteArrayList<Reading>();
        pv(name).subscribe(Events.VALUE | Events.ALARM, (reading, metadata, events) -> updates.add(reading));
        updates.clear();
        return updates;
    }

    private Pv pv(String name) {
        return Objects.requireNonNull(records.database().find(name), name);
    }
}
