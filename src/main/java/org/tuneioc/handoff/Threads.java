package org.tuneioc.handoff;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;

/** Making and ending threads. */
public final class Threads {
    private static final long PATIENCE_MS = 2000;

    private Threads() {}

    /** Makes named threads that do not keep the process alive. */
    public static ThreadFactory daemon(String name) {
        return task -> {
            var thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Wakes a thread that has been told to end, and waits a while for it. */
    public static void awaitEnd(Thread thread) {
        LockSupport.unpark(thread);
        try {
            thread.join(PATIENCE_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
