package org.tuneioc.ca;

import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.text.Words;

/** Logs what clients get wrong, at a rate that they cannot raise. Safe for any thread. */
final class Warnings {
    private static final Logger LOG = LogManager.getLogger(CaServer.class);
    private static final int PER_MINUTE = 10;

    // This object's lock guards the counts.
    private long minuteStartNanos = System.nanoTime();
    private int logged;
    private long omitted;

    void warn(Object about, String message) {
        long before = admit();
        if (before >= 0) {
            String more = before == 0 ? "" : " (and " + before + " earlier warnings that were not logged)";
            LOG.warn("Channel Access, {}: {}{}", about, Words.printable(message), more);
        }
    }

    /** How many were omitted before this one, or -1 to omit it too. */
    private synchronized long admit() {
        if (System.nanoTime() - minuteStartNanos > TimeUnit.MINUTES.toNanos(1)) {
            minuteStartNanos = System.nanoTime();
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
