package org.tuneioc.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;

/** What the analyses of both planes have in common, in one IOC or one replay. */
public final class Site {
    private final Machine machine;
    private final Band band;
    final boolean live;
    final Shelf shelf;
    private final Map<Class<?>, Object> shared = new HashMap<>();

    public Site(Machine machine, Band band, boolean live, Shelf shelf) {
        this.machine = machine;
        this.band = band;
        this.live = live;
        this.shelf = shelf;
    }

    public Machine machine() {
        return machine;
    }

    public Band band() {
        return band;
    }

    <T> T shared(Class<T> type, Supplier<T> first) {
        return type.cast(shared.computeIfAbsent(type, key -> first.get()));
    }
}
