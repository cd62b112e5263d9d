package org.tuneioc.pipeline;

import org.tuneioc.signal.SampleBlock;

/** Reads f0 from each block in the terms that the spectrum needs, and judges whether a machine could have that f0. */
final class RevolutionWatch {
    /** A step between blocks, as a share of f0, that no synchrotron makes with beam in it. */
    private static final double WILD_STEP = 0.01;

    /** 20 % of f0 per millisecond: beyond a rapid-cycling synchrotron, so it is a step that was interpolated. */
    private static final double WILD_SLOPE_PER_S = 200;

    /** After a wild step the new f0 is believed once it has lasted this long; a return to the old one at once. */
    private static final long DOUBT_NANOS = 20_000_000;

    /** At the block's first sample; NaN if it is not known. */
    double turnsPerSample;

    /** Per sample. */
    double growth;

    private double revolutionHz = Double.NaN;
    private double slopeHzPerS;
    private double sampleRateHz;
    private long timeNanos;
    private boolean lockedClock;

    private double trustedHz = Double.NaN;
    private long doubtEndNanos = Long.MIN_VALUE;

    /** The next f0 need not continue the last. */
    void restart() {
        revolutionHz = Double.NaN;
        trustedHz = Double.NaN;
        doubtEndNanos = Long.MIN_VALUE;
    }

    void take(SampleBlock block) {
        double f0 = block.revolutionHz;
        double slope = block.revolutionSlopeHzPerS;
        if (!(f0 > 0 && Double.isFinite(f0) && Math.abs(slope) <= WILD_SLOPE_PER_S * f0)) {
            turnsPerSample = Double.NaN;
            return;
        }
        double expectedHz = revolutionHz + slopeHzPerS * (block.timeNanos - timeNanos) * 1e-9;
        if (isWild(f0, expectedHz) && isWild(f0, revolutionHz)) {
            trustedHz = block.timeNanos < doubtEndNanos ? trustedHz : revolutionHz;
            doubtEndNanos = isWild(f0, trustedHz) ? block.timeNanos + DOUBT_NANOS : Long.MIN_VALUE;
        } else if (Math.abs(f0 - revolutionHz) > 0) {
            // A clock that keeps in step with f0 keeps the sidebands in place, whatever the slope.
            double f0Change = f0 / revolutionHz - 1;
            lockedClock = Math.abs(block.sampleRateHz / sampleRateHz - 1 - f0Change) < 0.5 * Math.abs(f0Change);
        }
        revolutionHz = f0;
        slopeHzPerS = slope;
        sampleRateHz = block.sampleRateHz;
        timeNanos = block.timeNanos;
        turnsPerSample = f0 / sampleRateHz;
        growth = lockedClock ? 0 : slope / sampleRateHz / sampleRateHz;
    }

    /** Whether f0 cannot be used for a sample of the latest block. */
    boolean isBadAt(long sampleNanos) {
        return Double.isNaN(turnsPerSample) || sampleNanos < doubtEndNanos;
    }

    private static boolean isWild(double f0, double expectedHz) {
        return Math.abs(f0 - expectedHz) > WILD_STEP * f0;
    }
}
