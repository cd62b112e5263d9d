package org.tuneioc.source.sigmf;

import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;

/**
 * Says, for any sample in rising order, its time, f0 and flags. Three cursors run through the captures, so that none
 * need be kept: at the present capture, at the next, and at the next that says something about f0.
 */
final class Timeline implements AutoCloseable {
    private final CaptureCursor present;
    private final CaptureCursor next;
    private final CaptureCursor nextRevolution;
    private final @Nullable Double fixedRevolutionHz;
    private long revolutionNanos;
    private double revolutionHz = Double.NaN;
    private double slopeHzPerS;

    /** How many captures {@link #nextRevolution} is ahead of {@link #present}. */
    private long lead;

    Timeline(Header header) {
        present = header.captures();
        next = header.captures();
        nextRevolution = header.captures();
        fixedRevolutionHz = header.fixedRevolutionHz();
        next.advance();
    }

    /** Fills in all but the samples, for a block that begins here. Returns how many samples its capture has left. */
    long describe(long sample, SampleBlock block) {
        block.clear();
        while (next.start <= sample) {
            present.advance();
            next.advance();
            lead--;
            if (present.capture.cycleStart) {
                block.cycleStart = true;
                block.cycleId = present.capture.cycleId;
            }
            block.gap |= present.gap;
            block.lostSamples += present.lostSamples;
            if (present.capture.revolutionUnknown) {
                revolutionHz = Double.NaN;
                slopeHzPerS = 0;
            } else if (!Double.isNaN(present.capture.revolutionHz)) {
                beginLine();
            }
        }
        block.noBeam = present.capture.noBeam;
        block.clippedChannels = present.capture.clippedChannels;
        block.sampleRateHz = present.sampleRateHz;
        block.timeNanos = present.clockAt(sample);
        if (fixedRevolutionHz != null) {
            block.revolutionHz = fixedRevolutionHz;
        } else {
            block.revolutionSlopeHzPerS = slopeHzPerS;
            block.revolutionHz = revolutionHz + slopeHzPerS * 1e-9 * (block.timeNanos - revolutionNanos);
        }
        return next.start - sample;
    }

    private void beginLine() {
        revolutionNanos = present.timeNanos;
        revolutionHz = present.capture.revolutionHz;
        slopeHzPerS = present.capture.slopeHzPerS;
        if (!Double.isNaN(slopeHzPerS)) {
            return;
        }
        Capture target = nextRevolution.capture;
        while (lead <= 0 || (Double.isNaN(target.revolutionHz) && !target.cycleStart && !target.revolutionUnknown)) {
            lead++;
            if (!nextRevolution.advance()) {
                break;
            }
        }
        long nanos = nextRevolution.timeNanos - revolutionNanos;
        boolean joined = !Double.isNaN(target.revolutionHz) && !target.cycleStart && !target.revolutionUnknown;
        boolean timed = !nextRevolution.gap || nextRevolution.lostSamples > 0 || target.timeNanos >= 0;
        slopeHzPerS = joined && timed && nanos > 0 ? (target.revolutionHz - revolutionHz) * 1e9 / nanos : 0;
    }

    long headerBytes() {
        return present.headerBytes;
    }

    @Override
    public void close() {
        present.close();
        next.close();
        nextRevolution.close();
    }
}
