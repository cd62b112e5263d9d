package org.tuneioc.records;

/** Hears a PV's updates in order. It is called with the record's lock held: it must queue and return, never block. */
@FunctionalInterface
public interface PvListener {
    /** {@code events} holds every {@link Events} bit that applies, also those that the listener did not ask for. */
    void updated(Reading reading, Metadata metadata, int events);
}
