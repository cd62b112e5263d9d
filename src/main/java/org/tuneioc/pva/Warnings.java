package org.tuneioc.pva;

import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.text.Words;

/** Logs what clients get wrong, but only so often, since they can do it at any rate. Guarded by its own lock. */
final class Warnings {
    private static final Logger LOG = LogManager.getLogger(Warnings.class);
    private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private long nextNanos = System.nanoTime();
    private long leftOut;

    synchronized void warn(String text) {
        long now = System.nanoTime();
        if (now - nextNanos < 0) {
            leftOut++;
            LOG.debug(Words.printable(text));
            return;
        }
        LOG.warn("{}{}", Words.printable(text), leftOut == 0 ? "" : " (and " + leftOut + " earlier warnings left out)");
        leftOut = 0;
        nextNanos = now + PAUSE_NANOS;
    }
}
