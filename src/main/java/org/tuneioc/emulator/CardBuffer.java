package org.tuneioc.emulator;

/**
 * How much data the card holds beyond the pipe, as a time. Only waiting for the host fills it. A card is never late,
 * so the burst with which the emulator makes up for a delay of its own must not count as an overflow.
 */
final class CardBuffer {
    /** How long the card waits for room before it looks at its registers again. */
    static final int WAIT_MS = 5;

    private static final long CAPACITY_NANOS = 100_000_000;

    /** A wait that took longer than this was prolonged by a delay of the emulator's. */
    private static final long LONGEST_WAIT_NANOS = 2 * WAIT_MS * 1_000_000L;

    private long heldNanos;
    private boolean blocked;
    private long triedNanos;

    /** Notes an attempt on the pipe. The time from one that found no room to the next fills the buffer. */
    void tried(boolean room, long nowNanos) {
        if (blocked) {
            heldNanos += Math.min(nowNanos - triedNanos, LONGEST_WAIT_NANOS);
        }
        blocked = !room;
        triedNanos = nowNanos;
    }

    /** A frame of this duration was sent or dropped. */
    void passed(long nanos) {
        heldNanos = Math.max(0, heldNanos - nanos);
    }

    boolean isFull() {
        return heldNanos > CAPACITY_NANOS;
    }
}
