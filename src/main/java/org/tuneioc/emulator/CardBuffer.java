package org.tuneioc.emulator;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Says when a full buffer is the host's doing. A card is never late, but the emulator can be, and then makes up for it
 * in a burst that the host could not have read in time. So a frame may wait for room until it is as late as the oldest
 * unread frame was. While the emulator is on time, none waits.
 */
final class CardBuffer {
    private record Held(long endByte, long lateNanos) {}

    private final Deque<Held> frames = new ArrayDeque<>();

    /** A frame that ends at this byte of the stream went in so long after it was due. */
    void add(long endByte, long lateNanos) {
        frames.addLast(new Held(endByte, lateNanos));
    }

    /** The host has read the stream up to this byte. */
    void taken(long bytes) {
        while (!frames.isEmpty() && frames.getFirst().endByte() <= bytes) {
            frames.removeFirst();
        }
    }

    /** Whether a frame that finds no room, so long after it was due, is dropped. */
    boolean overflows(long lateNanos) {
        return !frames.isEmpty() && lateNanos >= frames.getFirst().lateNanos();
    }

    void clear() {
        frames.clear();
    }
}
