package org.tuneioc.estimator.fusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Reason;
import org.tuneioc.spectrum.FoldedSpectrum;

/** The latest windows, kept so that a tune can be judged by the data of its own time. Age 0 is the newest. */
final class History {
    static final int CAPACITY = 256;

    /** Profiles are also summed in blocks of this many as they come, which makes a long sum short. */
    private static final int BLOCK = 8;

    /** One window. */
    static final class Entry {
        final Profile profile = new Profile();
        long startNanos;
        long endNanos;
        boolean youngFloor;

        /** By cell of the folded spectrum: whether a mask has taken most of its looks. */
        final boolean[] masked = new boolean[FoldedSpectrum.MAX_CELLS];

        /** The position of the profile's global maximum, in points; NaN if it has none. */
        double peak;

        @Nullable
        Reason fault;
    }

    private final Entry[] entries = new Entry[CAPACITY];
    private final Profile[] blocks = new Profile[CAPACITY / BLOCK];
    private int newest;
    private int size;

    History() {
        Arrays.setAll(entries, i -> new Entry());
        Arrays.setAll(blocks, i -> new Profile());
    }

    void clear() {
        size = 0;
        newest = CAPACITY - 1;
    }

    int size() {
        return size;
    }

    /** Returns the entry for a new window, for the caller to fill and {@link #seal}. */
    Entry advance() {
        newest = (newest + 1) % CAPACITY;
        size = Math.min(CAPACITY, size + 1);
        return entries[newest];
    }

    void seal() {
        if (newest % BLOCK == 0) {
            blocks[newest / BLOCK].copyFrom(entries[newest].profile);
        } else {
            blocks[newest / BLOCK].add(entries[newest].profile);
        }
    }

    /** Adds the profiles of these ages, both included. */
    void addTo(Profile sum, int youngest, int oldest) {
        for (int age = oldest; age >= youngest; age--) {
            int at = (newest - age + CAPACITY) % CAPACITY;
            int blockEnd = Math.max(0, age - BLOCK + 1);
            boolean whole = at % BLOCK == 0 && blockEnd >= youngest;
            sum.add(whole ? blocks[at / BLOCK] : entries[at].profile);
            age = whole ? blockEnd : age;
        }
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
