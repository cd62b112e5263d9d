package org.tuneioc.capture;

import org.tuneioc.signal.Band;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;

/** Blocks of two channels at 100 kS/s, whose samples spell their position. */
final class Blocks {
    static final double RATE_HZ = 1e5;
    static final StreamInfo INFO = new StreamInfo("test", 2, RATE_HZ, new Band(1.01e6, 1.04e6), false);
    static final long START_NANOS = 1_800_000_000_000_000_000L;

    private final SampleBlock block = new SampleBlock(2);

    long position;

    static long positionOf(SampleBlock block, int index) {
        return (long) block.samples[0][index] + 30_000 * (long) block.samples[1][index];
    }

    SampleBlock next(int count) {
        block.clear();
        block.count = count;
        block.sampleRateHz = RATE_HZ;
        block.timeNanos = START_NANOS + position * 10_000;
        block.revolutionHz = 1e5 + position;
        block.revolutionSlopeHzPerS = RATE_HZ;
        for (int i = 0; i < count; i++, position++) {
            long thousands = position / 30_000;
            block.samples[0][i] = (float) (position % 30_000);
            block.samples[1][i] = (float) thousands;
        }
        return block;
    }
}
