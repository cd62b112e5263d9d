package org.tuneioc.analysis;

import java.util.function.Supplier;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

/** What an analysis is made with. */
public record Context(Site site, Plane plane, Outlet outlet) {
    public Machine machine() {
        return site.machine();
    }

    public Band band() {
        return site.band();
    }

    /** In the IOC. A replay shows only rows, and what has been posted last when it ends. */
    public boolean live() {
        return site.live;
    }

    public Shelf shelf() {
        return site.shelf;
    }

    /** The one object of this type that both planes use. */
    public <T> T shared(Class<T> type, Supplier<T> first) {
        return site.shared(type, first);
    }
}
