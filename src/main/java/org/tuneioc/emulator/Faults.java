package org.tuneioc.emulator;

import java.util.EnumMap;
import java.util.Map;

/** The faults that have been asked for. Every method is guarded by this object's lock. */
final class Faults {
    private final Map<Fault, Double> asked = new EnumMap<>(Fault.class);
    private final Map<Fault, Long> deadlines = new EnumMap<>(Fault.class);

    synchronized void inject(Fault fault, double seconds) {
        asked.put(fault, seconds);
    }

    synchronized void clear() {
        asked.clear();
        deadlines.clear();
    }

    /** Whether the fault strikes the present frame. Its time runs from the first frame that it strikes. */
    synchronized boolean strikes(Fault fault, long nowNanos) {
        Double seconds = asked.remove(fault);
        if (seconds != null) {
            deadlines.put(fault, nowNanos + (long) Math.min(seconds * 1e9, 1e18));
            return true;
        }
        Long deadline = deadlines.get(fault);
        return deadline != null && nowNanos - deadline < 0;
    }

    /** The time given with a fault that happens once, in nanoseconds, or -1 if it has not been asked for. */
    synchronized long take(Fault fault) {
        Double seconds = asked.remove(fault);
        return seconds == null ? -1 : (long) Math.min(seconds * 1e9, 1e18);
    }
}
