package org.tuneioc.ca;

/** The server's threads, none of which keeps the JVM alive. */
final class Threads {
    private static final long JOIN_MILLIS = 5000;

    private Threads() {}

    static Thread daemon(String name, Runnable task) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    static void join(Thread thread) {
        try {
            thread.join(JOIN_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
