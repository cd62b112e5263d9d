package org.tuneioc.estimator.fusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Reason;

/** The latest windows, kept so that a tune can be judged by the data of its own time. Age 0 is the newest. */
final class History {
    static final int CAPACITY = 256;

    /** One window. */
    static final class Entry {
        final Profile profile = new Profile();
        long startNanos;
        long endNanos;

        /** By point: whether a mask has taken most of its looks. */
        final boolean[] masked = new boolean[Profile.MAX_POINTS];

        /** The position of the profile's global maximum, in points; NaN if it has none. */
        double peak;

        @Nullable
        Reason fault;
    }

    private final Entry[] entries = new Entry[CAPACITY];
    private int newest;
    private int size;

    History() {
        Arrays.setAll(entries, i -> new Entry());
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    /** Returns the entry for a new window, for the caller to fill. */
    Entry advance() {
        newest = (newest + 1) % CAPACITY;
        size = Math.min(CAPACITY, size + 1);
        return entries[newest];
    }

    Entry get(int age) {
        return entries[(newest - age + CAPACITY) % CAPACITY];
    }

    /** The age of the latest window that began by this time; {@link #size} if none did. */
    int ageAt(long timeNanos) {
        int age = 0;
        while (age < size && get(age).startNanos > timeNanos) {
            age++;
        }
        return age;
    }
}
