package org.tuneioc.estimator.track;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.signal.Reason;

/** The windows that the smoother has yet to deliver. Age 0 is the newest. */
final class Backlog {
    /** The longest lag, in windows. */
    static final int MAX_LAG = 250;

    static final int CAPACITY = MAX_LAG + 1;

    /** What is kept of one window. */
    static final class Entry {
        /** As the tracker gave it, until the smoother settles it. */
        final Estimate estimate = new Estimate();

        /** Why the window is unreliable whatever comes later; null if it may be reliable. */
        @Nullable
        Reason veto;

        /** The window's likelihood ratio. */
        double ratio;

        double logOdds;
        boolean ambiguous;

        /** Variance that the follower does not know of: the chance that it follows mere noise. */
        double doubt;

        /** As {@link Grain} had them. */
        double grain;

        double scale;
    }

    private final Entry[] ring = new Entry[CAPACITY];
    private int newest;
    private int size;
    private long nowNanos;
    private double windowNanos = 1;

    Backlog() {
        Arrays.setAll(ring, slot -> new Entry());
    }

    int size() {
        return size;
    }

    Entry get(int age) {
        return ring[(newest - age + CAPACITY) % CAPACITY];
    }

    Entry add() {
        newest = (newest + 1) % CAPACITY;
        size = Math.min(CAPACITY, size + 1);
        return ring[newest];
    }

    /** Drops all but the newest few. */
    void keep(int count) {
        size = Math.min(size, count);
    }

    /** Sets the time from which {@link #windowsAgo} counts, and its unit. */
    void setClock(long nowNanos, double windowNanos) {
        this.nowNanos = nowNanos;
        this.windowNanos = windowNanos;
    }

    double windowsAgo(int age) {
        return (nowNanos - get(age).estimate.timeNanos) / windowNanos;
    }
}
