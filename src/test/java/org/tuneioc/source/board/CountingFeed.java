package org.tuneioc.source.board;

import org.tuneioc.signal.Band;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.StreamInfo;

/** Samples that spell their own position: its low 15 bits in X and the rest, negated, in Y. */
final class CountingFeed implements BlockReader {
    static final double RATE_HZ = 1e6;
    static final Band BAND = new Band(2.05e6, 2.45e6);
    static final double SLOPE_HZ_PER_S = 12_345.678;
    static final int BLOCK = 1000;
    static final int CYCLE = 100 * BLOCK;

    /** The sample rate follows f0, from block to block. */
    volatile boolean lockedToRf;

    private volatile long position;
    private volatile long end = Long.MAX_VALUE;

    static long positionOf(SampleBlock block, int index) {
        return (long) block.samples[0][index] - ((long) block.samples[1][index] << 15);
    }

    static double revolutionHzAt(long position) {
        return 4e6 + SLOPE_HZ_PER_S * (position % CYCLE) / RATE_HZ;
    }

    /** The gate changes inside frames of most lengths. */
    static boolean emptyAt(long position) {
        return position % CYCLE >= 93 * BLOCK;
    }

    /** Beyond the largest int, and every third cycle has none. */
    static long cycleIdAt(long position) {
        return position % CYCLE != 0 || position / CYCLE % 3 == 2
                ? SampleBlock.NO_CYCLE_ID
                : 0xF0000000L + position / CYCLE;
    }

    static double lockedRateHzAt(long position) {
        return RATE_HZ * (1 + position % CYCLE / BLOCK * 0.008);
    }

    long position() {
        return position;
    }

    void end() {
        endAt(0);
    }

    void endAt(long last) {
        end = last;
    }

    @Override
    public StreamInfo info() {
        return new StreamInfo("counting", 2, RATE_HZ, BAND, true);
    }

    @Override
    public boolean read(SampleBlock block) {
        if (position >= end) {
            return false;
        }
        long first = position;
        block.clear();
        for (int i = 0; i < BLOCK; i++) {
            block.samples[0][i] = (first + i) & 0x7FFF;
            block.samples[1][i] = -((first + i) >> 15);
        }
        block.count = BLOCK;
        block.sampleRateHz = lockedToRf ? lockedRateHzAt(first) : RATE_HZ;
        block.revolutionHz = revolutionHzAt(first);
        block.revolutionSlopeHzPerS = SLOPE_HZ_PER_S;
        block.cycleStart = first % CYCLE == 0;
        block.cycleId = cycleIdAt(first);
        block.noBeam = emptyAt(first);
        position = first + BLOCK;
        return true;
    }

    @Override
    public void rewind() {
        position = position >= end ? position : 0;
    }

    @Override
    public void close() {}
}
