package org.tuneioc.records;

import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/** The listeners of one PV. The record's lock guards it. */
final class Monitors {
    private static final Logger LOG = LogManager.getLogger(Monitors.class);

    private final Object lock;
    private final CopyOnWriteArrayList<Entry> entries = new CopyOnWriteArrayList<>();

    Monitors(Object lock) {
        this.lock = lock;
    }

    Subscription add(Pv pv, int mask, PvListener listener) {
        synchronized (lock) {
            listener.updated(shown(pv, pv.read(), mask), pv.metadata(), Events.ALL);
            var entry = new Entry(
                    pv instanceof PvRecord record ? record.archiveFeed().heard(mask) : mask, listener);
            entries.add(entry);
            return entry;
        }
    }

    /** Needs no lock. */
    boolean isEmpty() {
        return entries.isEmpty();
    }

    void tell(Pv pv, int events) {
        if (isEmpty()) {
            return;
        }
        Reading reading = pv.read();
        Metadata metadata = pv.metadata();
        for (Entry entry : entries) {
            try {
                if ((entry.mask & events) != 0) {
                    entry.listener.updated(shown(pv, reading, entry.mask), metadata, events);
                }
            } catch (RuntimeException e) {
                entries.remove(entry);
                LOG.error("A monitor of {} failed and was removed", pv.name(), e);
            }
        }
    }

    private static Reading shown(Pv pv, Reading reading, int mask) {
        return pv instanceof PvRecord record ? record.archiveFeed().shown(reading, mask) : reading;
    }

    private final class Entry implements Subscription {
        private final int mask;
        private final PvListener listener;

        Entry(int mask, PvListener listener) {
            this.mask = mask;
            this.listener = listener;
        }

        @Override
        public void close() {
            synchronized (lock) {
                entries.remove(this);
            }
        }
    }
}
