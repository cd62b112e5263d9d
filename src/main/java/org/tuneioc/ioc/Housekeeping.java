package org.tuneioc.ioc;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.handoff.Threads;

/** The thread for what is neither per window nor per client. */
final class Housekeeping implements AutoCloseable {
    private static final Logger LOG = LogManager.getLogger(Housekeeping.class);

    private final ScheduledExecutorService executor =
            Executors.newSingleThreadScheduledExecutor(Threads.daemon("housekeeping"));

    Housekeeping(Runnable tenTimesASecond, Runnable onceASecond) {
        schedule(tenTimesASecond, 100);
        schedule(onceASecond, 1000);
    }

    /** An exception would otherwise end the repetition silently, and freeze the PVs. */
    private void schedule(Runnable task, long periodMs) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.error("Housekeeping failed", e);
            }
        };
        var unused = executor.scheduleAtFixedRate(guarded, periodMs, periodMs, TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        executor.shutdown();
    }
}
