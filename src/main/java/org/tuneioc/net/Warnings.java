package org.tuneioc.net;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.tuneioc.text.Words;

/** Logs what clients get wrong, at a rate that they cannot raise. Safe for any thread. */
public final class Warnings {
    private static final int PER_MINUTE = 10;

    private final String protocol;
    private final Consumer<String> log;
    private final LongSupplier nanoClock;

    // This object's lock guards the counts.
    private long minuteStartNanos;
    private int logged;
    private long omitted;

    public Warnings(String protocol, Consumer<String> log, LongSupplier nanoClock) {
        this.protocol = protocol;
        this.log = log;
        this.nanoClock = nanoClock;
        minuteStartNanos = nanoClock.getAsLong();
    }

    public void warn(Object about, String message) {
        long before = admit();
        if (before >= 0) {
            String more = before == 0 ? "" : " (and " + before + " earlier warnings that were not logged)";
            log.accept(protocol + ", " + about + ": " + Words.printable(message) + more);
        }
    }

    /** How many were omitted before this one, or -1 to omit it too. */
    private synchronized long admit() {
        if (nanoClock.getAsLong() - minuteStartNanos > TimeUnit.MINUTES.toNanos(1)) {
            minuteStartNanos = nanoClock.getAsLong();
            logged = 0;
        }
        if (logged == PER_MINUTE) {
            omitted++;
            return -1;
        }
        logged++;
        long before = omitted;
        omitted = 0;
        return before;
    }
}
