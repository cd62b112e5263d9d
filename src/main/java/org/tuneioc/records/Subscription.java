package org.tuneioc.records;

/** A monitor. Once {@link #close} has returned, its listener is not called again. */
public interface Subscription extends AutoCloseable {
    @Override
    void close();
}
