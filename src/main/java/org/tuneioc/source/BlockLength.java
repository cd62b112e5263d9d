package org.tuneioc.source;

import org.tuneioc.signal.SampleBlock;

/** How many samples a file or a model hands out at a time. */
public final class BlockLength {
    private static final int SHORTEST = 8;

    private BlockLength() {}

    /** A millisecond's worth, or an equal part of one where that would not fit into a block. */
    public static int at(double sampleRateHz) {
        double perMillisecond = sampleRateHz / 1000;
        double parts = Math.ceil(perMillisecond / SampleBlock.CAPACITY);
        return (int) Math.max(SHORTEST, Math.round(perMillisecond / parts));
    }
}
