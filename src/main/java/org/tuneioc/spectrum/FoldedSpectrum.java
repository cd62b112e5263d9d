package org.tuneioc.spectrum;

import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.signal.Reason;

/**
 * One window's evidence on the tune axis: every sideband in band, divided by the noise floor and summed per cell, not
 * smoothed. Cells cover the search range in rising tune. The object is reused for every window.
 */
public final class FoldedSpectrum {
    public static final int MAX_CELLS = 2048;

    /** Whitened power summed over a cell's looks. On noise alone its mean and its variance are near {@link #looks}. */
    public final float[] power = new float[MAX_CELLS];

    /** Independent looks per cell, possibly fractional. A cell with none holds no evidence. */
    public final float[] looks = new float[MAX_CELLS];

    /** Whether a cell is in band, but has lost most of its looks to a mask: interference hides it. */
    public final boolean[] masked = new boolean[MAX_CELLS];

    public int cells;

    /** The tune at the centre of cell 0. */
    public double firstTune;

    public double cellWidth;

    /** The expected rms width of a sideband, in tune: SIDEBAND_WIDTH, or derived from the machine. */
    public double sidebandWidth;

    /** The rms width, in tune, to smooth over: {@link #sidebandWidth}, or more where only narrow sidebands are in band. */
    public double smoothingWidth;

    /** The rms width, in tune, to which the transform and the cells widen a pure line. */
    public double lineWidth;

    /** The share of the samples' noise power that falls in one unit of tune of one look: f0 over half the rate, and
     * more by what a taper or blanking has cost. */
    public double noiseSharePerTune;

    /** The revolution frequency at the window's centre. */
    public double revolutionHz;

    /** The part of the pickup's band that was folded. */
    public double bandLowHz;

    public double bandHighHz;

    /** How many lines are left out of the fold because they stayed at their frequency while f0 moved. */
    public int maskedLines;

    /** The noise floor is known from only a few windows, so its error is large, and much the same in each of them. */
    @Internal
    public boolean youngFloor;

    public long startNanos;
    public long endNanos;

    /** This is the first window of a machine cycle. */
    public boolean cycleStart;

    /** Samples are missing between the previous window and this one; the times say how many. */
    public boolean afterGap;

    /** What is wrong with this window's data, if anything. With a fault, no result for its time is reliable. */
    public @Nullable Reason fault;

    public long centreNanos() {
        return startNanos + (endNanos - startNanos) / 2;
    }

    public double tuneAt(double cell) {
        return firstTune + cell * cellWidth;
    }

    void copyFrom(FoldedSpectrum other) {
        System.arraycopy(other.power, 0, power, 0, other.cells);
        System.arraycopy(other.looks, 0, looks, 0, other.cells);
        System.arraycopy(other.masked, 0, masked, 0, other.cells);
        cells = other.cells;
        firstTune = other.firstTune;
        cellWidth = other.cellWidth;
        sidebandWidth = other.sidebandWidth;
        smoothingWidth = other.smoothingWidth;
        lineWidth = other.lineWidth;
        noiseSharePerTune = other.noiseSharePerTune;
        revolutionHz = other.revolutionHz;
        bandLowHz = other.bandLowHz;
        bandHighHz = other.bandHighHz;
        maskedLines = other.maskedLines;
        youngFloor = other.youngFloor;
        startNanos = other.startNanos;
        endNanos = other.endNanos;
        cycleStart = other.cycleStart;
        afterGap = other.afterGap;
        fault = other.fault;
    }
}
