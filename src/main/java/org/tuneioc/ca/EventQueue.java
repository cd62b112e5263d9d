package org.tuneioc.ca;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvListener;
import org.tuneioc.records.Reading;

/**
 * The updates that one connection has yet to get. This object's lock guards it and its monitors' backlogs; it is never
 * held during I/O, so the publisher does not wait for a client.
 */
final class EventQueue {
    /** A backlog that grew beyond this is let go once it is empty. */
    private static final int KEPT_BACKLOG = 64;

    /** Each monitor with a backlog, once. They take turns, so that a fast PV does not hold up a slow one. */
    private final Queue<Monitor> ready = new ArrayDeque<>();

    private int queued;
    private long skipped;
    private boolean paused;
    private boolean rightsChanged;
    private boolean finishing;
    private boolean closed;

    record Update(Reply reply, Reading reading, Metadata metadata) {}

    /**
     * One subscription's backlog. When it overflows, the client is seconds behind: the backlog gives way to the latest
     * update alone until the client takes that. So a stalled client holds next to no memory, and resumes at the present.
     */
    final class Monitor implements PvListener {
        private final Reply reply;
        private final int depth;
        private Queue<Reading> backlog = new ArrayDeque<>(1);
        private Metadata metadata;
        private boolean overflowed;
        private boolean grown;

        Monitor(Reply reply, Pv pv) {
            this.reply = reply;
            depth = pv.capacity() == 1 ? Limits.SCALAR_QUEUE : Limits.ARRAY_QUEUE;
            metadata = pv.metadata();
        }

        @Override
        public void updated(Reading reading, Metadata present, int events) {
            synchronized (EventQueue.this) {
                if (backlog.isEmpty()) {
                    ready.add(this);
                    if (ready.size() == 1 && !paused) {
                        EventQueue.this.notifyAll();
                    }
                } else if (overflowed || backlog.size() == depth || queued >= Limits.CONNECTION_QUEUE) {
                    overflowed = true;
                    skipped += backlog.size();
                    clear();
                }
                backlog.add(reading);
                grown |= backlog.size() > KEPT_BACKLOG;
                queued++;
                metadata = present;
            }
        }

        /** Call it once the subscription is closed. */
        void discard() {
            synchronized (EventQueue.this) {
                if (!backlog.isEmpty()) {
                    ready.remove(this);
                    clear();
                }
            }
        }

        private Update take() {
            var update = new Update(reply, backlog.remove(), metadata);
            queued--;
            overflowed = false;
            if (backlog.isEmpty()) {
                clear();
            } else {
                ready.add(this);
            }
            return update;
        }

        private void clear() {
            queued -= backlog.size();
            backlog.clear();
            if (grown) {
                backlog = new ArrayDeque<>(1);
                grown = false;
            }
        }
    }

    /** The next update, or null if there is none or the client has asked for a pause. */
    synchronized @Nullable Update poll() {
        return (paused && !finishing) || ready.isEmpty() ? null : ready.remove().take();
    }

    /** Waits for something to {@link #poll}, or a change of rights. False once closed, or finished and empty. */
    synchronized boolean await() throws InterruptedException {
        while (!closed && !finishing && !rightsChanged && (paused || ready.isEmpty())) {
            wait();
        }
        return !closed && !(finishing && ready.isEmpty());
    }

    synchronized void noteChangeOfRights() {
        rightsChanged = true;
        notifyAll();
    }

    synchronized boolean takeChangeOfRights() {
        boolean changed = rightsChanged;
        rightsChanged = false;
        return changed;
    }

    /** What is queued is the last, and is sent even in a pause. */
    synchronized void finish() {
        finishing = true;
        notifyAll();
    }

    /** The client's flow control. Updates go on queueing meanwhile. */
    synchronized void pause(boolean pause) {
        paused = pause;
        notifyAll();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized String describe() {
        return queued + " updates queued, " + skipped + " skipped" + (paused ? ", paused" : "");
    }
}
