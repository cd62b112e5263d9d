package org.tuneioc.web;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;

/** Some PVs and the part of the page's data that they make. A client gets the part only if it may read them all. */
final class Topic {
    private final List<Pv> sources;
    private final Function<List<Reading>, Optional<String>> encoder;

    /** The latest readings that were encoded, and their part. Only the event loop touches them. */
    private List<Reading> encoded = List.of();

    private Optional<String> part = Optional.empty();

    /** The encoder gives nothing for readings that do not belong together. */
    Topic(List<Pv> sources, Function<List<Reading>, Optional<String>> encoder) {
        this.sources = sources;
        this.encoder = encoder;
    }

    /** The source that the IOC posts last. */
    Pv trigger() {
        return sources.get(0);
    }

    /** Safe for any thread, and takes no lock. */
    List<Reading> read() {
        return sources.stream().map(Pv::read).toList();
    }

    Optional<String> encode(List<Reading> readings) {
        if (!readings.equals(encoded)) {
            encoded = readings;
            part = encoder.apply(readings);
        }
        return part;
    }

    boolean readableBy(Client client, Pvs pvs) {
        return sources.stream().allMatch(pv -> pvs.mayRead(pv, client));
    }
}
