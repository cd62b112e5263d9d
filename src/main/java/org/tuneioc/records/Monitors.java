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
            listener.updated(pv.read(), pv.metadata(), Events.ALL);
            var entry = new Entry(mask, listener);
            entries.add(entry);
            return entry;
        }
    }

    void tell(Pv pv, int events) {
        if (entries.isEmpty()) {
            return;
        }
        Reading reading = pv.read();
        Metadata metadata = pv.metadata();
        for (Entry entry : entries) {
            try {
                if ((entry.mask & events) != 0) {
                    entry.listener.updated(reading, metadata, events);
                }
            } catch (RuntimeException e) {
                entries.remove(entry);
                LOG.error("A monitor of {} failed and was removed", pv.name(), e);
            }
        }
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
