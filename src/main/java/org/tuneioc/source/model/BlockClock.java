package org.tuneioc.source.model;

import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockLength;

/** Cuts a programme into blocks, which end where a cycle starts. */
public final class BlockClock {
    private final Programme programme;
    private final double rateHz;
    private final double firstCycleS;
    private long sample;
    private long cycle;

    public BlockClock(Programme programme, double sampleRateHz) {
        this(programme, sampleRateHz, 0);
    }

    BlockClock(Programme programme, double sampleRateHz, double firstCycleS) {
        this.firstCycleS = firstCycleS;
        this.programme = programme;
        rateHz = sampleRateHz;
    }

    /** The number of the next block's first sample. */
    public long sample() {
        return sample;
    }

    /** Fills in everything but the samples. */
    public void next(SampleBlock block, long mostSamples) {
        block.clear();
        while (cycleStartSample() <= sample) {
            block.cycleStart = true;
            block.cycleId = programme.cycleIds().applyAsLong(cycle++);
        }
        block.count = (int) Math.min(Math.min(mostSamples, BlockLength.at(rateHz)), cycleStartSample() - sample);
        block.sampleRateHz = rateHz;
        block.timeNanos = Math.round(sample * (1e9 / rateHz));
        double startS = sample / rateHz;
        sample += block.count;
        block.revolutionHz = programme.revolutionHzAt(startS);
        double endS = endSeconds();
        block.revolutionSlopeHzPerS = (programme.revolutionHzAt(endS) - block.revolutionHz) / (endS - startS);
    }

    /** The end of the last block, just short of the next, where a step may lie. */
    double endSeconds() {
        return (sample - 0.5) / rateHz;
    }

    private long cycleStartSample() {
        return Double.isInfinite(programme.cycleSeconds())
                ? Long.MAX_VALUE
                : (long) Math.ceil((firstCycleS + cycle * programme.cycleSeconds()) * rateHz - 1e-3);
    }

    public void rewind() {
        sample = 0;
        cycle = 0;
    }
}
