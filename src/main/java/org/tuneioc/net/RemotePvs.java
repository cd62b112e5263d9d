package org.tuneioc.net;

import org.tuneioc.Internal;

/** A client that follows other servers' PVs as numbers, and finds them again by itself when they are lost. */
@Internal
public interface RemotePvs extends AutoCloseable {
    /**
     * One update. The array is the listener's to keep.
     *
     * @param timeNanos the server's timestamp, since the Unix epoch
     * @param first it is what the PV held when the connection was made, and so of any age
     * @param overrun the server says that it left out updates before this one
     */
    @SuppressWarnings("ArrayRecordComponent") // handed over, and never compared
    record Update(double[] numbers, long timeNanos, boolean invalid, boolean first, boolean overrun) {}

    /** Called on the client's threads, and must not block. */
    interface Listener {
        void updated(Update update);

        /** The PV has gone, or cannot be read as numbers. */
        void lost(String why);
    }

    /** Before {@link #start}. A name may be followed once only. */
    void follow(String name, Listener listener);

    void start();

    @Override
    void close();
}
