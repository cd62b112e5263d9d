package org.tuneioc.bench;

import org.tuneioc.signal.Band;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.StreamInfo;

/** The same samples again and again, so that the emulator is as fast as it can be. */
record ConstantFeed(int channels, double rateHz) implements BlockReader {
    static final Band BAND = new Band(34.5e6, 37.5e6);

    @Override
    public StreamInfo info() {
        return new StreamInfo("constant", channels, rateHz, BAND, true);
    }

    @Override
    public boolean read(SampleBlock block) {
        block.clear();
        block.count = 16_000;
        block.sampleRateHz = rateHz;
        block.revolutionHz = 7.5e6;
        return true;
    }

    @Override
    public void rewind() {}

    @Override
    public void close() {}
}
