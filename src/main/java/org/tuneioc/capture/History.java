package org.tuneioc.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import org.tuneioc.kernel.Counts;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * The latest blocks, in a ring off the heap: as 16-bit samples where that loses nothing, otherwise as floats, which
 * halves the time held. One thread appends and never waits. One other reads a {@link Snapshot} meanwhile; a block that
 * would overwrite what that has yet to read is left out, and shows as a gap.
 */
final class History {
    // A record's header. Its samples follow, channel by channel.
    private static final int COUNT = 0;
    private static final int FLAGS = 4;
    private static final int CLIPPED = 8;
    private static final int WINDOW_START = 12;
    private static final int TIME = 16;
    private static final int LOST = 24;
    private static final int RATE = 32;
    private static final int F0 = 40;
    private static final int SLOPE = 48;
    private static final int CYCLE_ID = 56;
    private static final int HEADER_BYTES = 64;

    private static final int FLOATS = 1;
    private static final int GAP = 2;
    private static final int CYCLE_START = 4;
    private static final int NO_BEAM = 8;

    private static final int LONGEST_RECORD = HEADER_BYTES + 2 * Float.BYTES * SampleBlock.CAPACITY;
    private static final double MOST_BLOCKS_PER_SECOND = 10_000;
    private static final double ROOM_WHILE_SAVING = 1.25;
    private static final long MOST_BYTES = 2_000_000_000;
    private static final long UNREAD_NONE = Long.MAX_VALUE;

    private final int channels;
    private final long keptNanos;
    private final long keptBytes;
    private final int capacity;

    /** With room after the ring for a record that begins near its end. */
    private final ByteBuffer memory;

    private final ShortBuffer shorts;
    private final FloatBuffer floats;

    // Bytes since the start. The appender raises reserved and then looks at unread; a reader does the reverse.
    private volatile long tail;
    private volatile long head;
    private volatile long reserved;
    private volatile long unread = UNREAD_NONE;

    // The appender's own.
    private final short[][] narrowed;
    private long heldNanos;
    private int pendingFlags;
    private long pendingLost;
    private long cycleId = SampleBlock.NO_CYCLE_ID;

    History(double seconds, StreamInfo info) {
        channels = info.channels();
        narrowed = new short[channels][SampleBlock.CAPACITY];
        keptNanos = Math.round(seconds * 1e9);
        double perSecond = Short.BYTES * channels * info.sampleRateHz() + (HEADER_BYTES + 8) * MOST_BLOCKS_PER_SECOND;
        keptBytes = (long) (seconds * perSecond) + LONGEST_RECORD;
        long bytes = (long) (keptBytes * ROOM_WHILE_SAVING) + LONGEST_RECORD;
        memory = allocate(bytes + LONGEST_RECORD, seconds);
        capacity = (int) bytes & -8;
        shorts = memory.asShortBuffer();
        floats = memory.asFloatBuffer();
    }

    /** Allocates nothing. A window begins at {@code windowStart}, if that is not negative. */
    void append(SampleBlock block, int windowStart) {
        pendingFlags |= (block.gap || block.lostSamples > 0 ? GAP : 0) | (block.cycleStart ? CYCLE_START : 0);
        pendingLost += block.lostSamples;
        cycleId = block.cycleStart ? block.cycleId : cycleId;
        if (block.count == 0) {
            return;
        }
        boolean narrow = narrow(block);
        long position = head;
        long end = position + recordBytes(block.count, !narrow);
        reserved = end;
        if (end - capacity > unread) {
            pendingFlags = GAP;
            pendingLost += block.count;
            return;
        }
        int at = offset(position);
        memory.putInt(at + COUNT, block.count)
                .putInt(at + FLAGS, pendingFlags | (narrow ? 0 : FLOATS) | (block.noBeam ? NO_BEAM : 0))
                .putInt(at + CLIPPED, block.clippedChannels)
                .putInt(at + WINDOW_START, windowStart)
                .putLong(at + TIME, block.timeNanos)
                .putLong(at + LOST, pendingLost)
                .putLong(at + CYCLE_ID, cycleId)
                .putDouble(at + RATE, block.sampleRateHz)
                .putDouble(at + F0, block.revolutionHz)
                .putDouble(at + SLOPE, block.revolutionSlopeHzPerS);
        for (int channel = 0; channel < channels; channel++) {
            if (narrow) {
                shorts.put((at + HEADER_BYTES) / 2 + channel * block.count, narrowed[channel], 0, block.count);
            } else {
                floats.put((at + HEADER_BYTES) / 4 + channel * block.count, block.samples[channel], 0, block.count);
            }
        }
        pendingFlags = 0;
        pendingLost = 0;
        heldNanos += nanosAt(position);
        head = end;
        forgetOldest(end);
    }

    /** What is held now. It must be closed before the next is taken. */
    Snapshot snapshot() {
        long from;
        do {
            from = tail;
            unread = from;
        } while (reserved - capacity > from && from != tail);
        return new Snapshot(from, head);
    }

    /** A run of records that stays as it is until it has been read. */
    final class Snapshot implements AutoCloseable {
        private final long end;
        private long position;
        private int skip;
        private long samples;
        private long blocks;
        private boolean whole = true;

        private Snapshot(long from, long end) {
            this.end = end;
            position = from;
            beginAtAWindow();
            for (long next = position; next < end; next += bytesAt(next)) {
                samples += memory.getInt(offset(next) + COUNT);
                whole &= (memory.getInt(offset(next) + FLAGS) & FLOATS) == 0;
                blocks++;
            }
            samples -= skip;
        }

        /** Per channel. */
        long samples() {
            return samples;
        }

        long blocks() {
            return blocks;
        }

        boolean fits16Bits() {
            return whole;
        }

        /** Overwrites the block with the next, or returns false at the end. */
        boolean read(SampleBlock block) {
            if (position >= end) {
                return false;
            }
            int at = offset(position);
            int count = memory.getInt(at + COUNT);
            int flags = memory.getInt(at + FLAGS);
            block.count = count - skip;
            block.gap = skip == 0 && (flags & GAP) != 0;
            block.cycleStart = skip == 0 && (flags & CYCLE_START) != 0;
            block.cycleId = block.cycleStart ? memory.getLong(at + CYCLE_ID) : SampleBlock.NO_CYCLE_ID;
            block.noBeam = (flags & NO_BEAM) != 0;
            block.lostSamples = skip == 0 ? memory.getLong(at + LOST) : 0;
            block.clippedChannels = memory.getInt(at + CLIPPED);
            block.sampleRateHz = memory.getDouble(at + RATE);
            block.revolutionSlopeHzPerS = memory.getDouble(at + SLOPE);
            block.revolutionHz = memory.getDouble(at + F0) + block.revolutionSlopeHzPerS * skip / block.sampleRateHz;
            block.timeNanos = memory.getLong(at + TIME) + Math.round(skip * 1e9 / block.sampleRateHz);
            for (int channel = 0; channel < channels; channel++) {
                widen(
                        at + HEADER_BYTES,
                        channel * count + skip,
                        (flags & FLOATS) != 0,
                        block.samples[channel],
                        block.count);
            }
            skip = 0;
            position += bytesAt(position);
            unread = position;
            return true;
        }

        @Override
        public void close() {
            unread = UNREAD_NONE;
        }

        /** So that a replay cuts the same windows, unless that would cost more than half of the capture. */
        private void beginAtAWindow() {
            for (long next = position; next - position < end - next; next += bytesAt(next)) {
                int start = memory.getInt(offset(next) + WINDOW_START);
                if (start >= 0) {
                    boolean inside = start < memory.getInt(offset(next) + COUNT);
                    if (inside || next + bytesAt(next) < end) {
                        position = inside ? next : next + bytesAt(next);
                        skip = inside ? start : 0;
                    }
                    return;
                }
            }
        }
    }

    private boolean narrow(SampleBlock block) {
        for (int channel = 0; channel < channels; channel++) {
            if (!Counts.narrow(block.samples[channel], block.count, narrowed[channel])) {
                return false;
            }
        }
        return true;
    }

    private void widen(int samplesAt, int first, boolean asFloats, float[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = asFloats ? floats.get(samplesAt / 4 + first + i) : shorts.get(samplesAt / 2 + first + i);
        }
    }

    private void forgetOldest(long end) {
        long oldest = tail;
        while (end - oldest > keptBytes || (oldest < end && heldNanos - nanosAt(oldest) >= keptNanos)) {
            heldNanos -= nanosAt(oldest);
            oldest += bytesAt(oldest);
        }
        tail = oldest;
    }

    private long nanosAt(long position) {
        return Math.round(memory.getInt(offset(position) + COUNT) * 1e9 / memory.getDouble(offset(position) + RATE));
    }

    private int bytesAt(long position) {
        int at = offset(position);
        return recordBytes(memory.getInt(at + COUNT), (memory.getInt(at + FLAGS) & FLOATS) != 0);
    }

    private int recordBytes(int count, boolean asFloats) {
        return (HEADER_BYTES + count * channels * (asFloats ? Float.BYTES : Short.BYTES) + 7) & -8;
    }

    private int offset(long position) {
        return (int) (position % capacity);
    }

    private static ByteBuffer allocate(long bytes, double seconds) {
        String need = "captures of " + Words.number(seconds) + " s need " + bytes / 1_000_000 + " MB of memory";
        if (bytes > MOST_BYTES) {
            throw new BadInputException(need + ", and the limit is 2000 MB; lower CAPTURE_SECONDS");
        }
        try {
            return ByteBuffer.allocateDirect((int) bytes).order(ByteOrder.nativeOrder());
        } catch (OutOfMemoryError e) {
            throw new BadInputException(need + "; lower CAPTURE_SECONDS, or raise -XX:MaxDirectMemorySize", e);
        }
    }
}
