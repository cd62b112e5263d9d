package org.tuneioc.signal;

/**
 * Consecutive ADC samples with their timing. Blocks are reused: a reader must be done with one before it asks for the
 * next. Their length has no relation to the window's.
 */
public final class SampleBlock {
    /** The most samples that a block holds per channel. */
    public static final int CAPACITY = 16_384;

    public static final long NO_CYCLE_ID = -1;

    /** Per channel, in ADC counts or the recording's own unit. */
    public final float[][] samples;

    /** Samples per channel. May be 0 in a block that only reports {@link #lostSamples}. */
    public int count;

    /** May differ from block to block, when the clock is locked to the RF. */
    public double sampleRateHz;

    /** Of the first sample: since the Unix epoch from a live source, since the start from a file or a model. */
    public long timeNanos;

    /** At the first sample. NaN, or any value that is not positive, means that it is not known. */
    public double revolutionHz;

    public double revolutionSlopeHzPerS;

    /** A machine cycle begins at the first sample. */
    public boolean cycleStart;

    /** With {@link #cycleStart}: the timing system's number for this kind of cycle, or {@link #NO_CYCLE_ID}. */
    public long cycleId = NO_CYCLE_ID;

    /** The ring is known to be empty during the whole block. False says nothing. */
    public boolean noBeam;

    /** Bit n is set if channel n clipped, or held a value that is not finite, anywhere in the block. */
    public int clippedChannels;

    /** These samples do not continue the previous block's, and must not share a window with them. */
    public boolean gap;

    /** How many samples per channel are missing before this block and not yet reported. Above 0 it implies a gap. */
    public long lostSamples;

    public SampleBlock(int channels) {
        samples = new float[channels][CAPACITY];
    }

    /** Empties the block and lowers its flags. */
    public void clear() {
        count = 0;
        revolutionSlopeHzPerS = 0;
        cycleStart = false;
        cycleId = NO_CYCLE_ID;
        noBeam = false;
        clippedChannels = 0;
        gap = false;
        lostSamples = 0;
    }

    public long durationNanos() {
        return Math.round(count * 1e9 / sampleRateHz);
    }
}
