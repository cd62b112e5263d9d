package org.tuneioc.source;

import org.tuneioc.signal.SampleBlock;

/** Samples on demand, as fast as they are asked for: a recording or a model. For one thread at a time. */
public interface BlockReader extends AutoCloseable {
    StreamInfo info();

    /**
     * Overwrites every field of the block with the next samples, at most about a millisecond of them when the rate
     * allows. Allocates nothing in steady state. Throws {@link BadInputException} on a damaged file.
     *
     * @return false at the end
     */
    boolean read(SampleBlock block);

    /** Goes back to the first sample, at time 0. */
    void rewind();

    @Override
    void close();
}
