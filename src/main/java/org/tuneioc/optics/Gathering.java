package org.tuneioc.optics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.WhitenedSpectrum;

/** The sidebands of one interval, each summed around the smoothed tune. */
final class Gathering {
    /** Of a band that holds more, the lowest are used. */
    private static final int MOST_AT_ONCE = 8;

    private static final int MOST_SUMS = 32;

    /** A profile reaches over so many expected widths, within these limits in looks and in tune. */
    private static final double REACH_WIDTHS = 12;

    private static final double LEAST_REACH_LOOKS = 64;
    private static final double MOST_REACH = 0.2;
    private static final double CORE_WIDTHS = 2.8;

    /** The smoothed tune's error changes little from one block of so many windows to the next. */
    private static final int BLOCK_WINDOWS = 8;

    /** From the windows that held two sidebands or more: widths from different times cannot be compared. */
    final List<SidebandSum> together = new ArrayList<>();

    /** From the other windows. They still show satellites. */
    final List<SidebandSum> alone = new ArrayList<>();

    final Satellites satellites = new Satellites();
    int windows;

    private final Machine machine;
    private final Machine.Optics design;
    private double cellWidth;
    private double tuneVariance;
    private double slipFactor;
    private double pulls;
    private double squaredPulls;
    private double gains;

    Gathering(Machine machine, Plane plane) {
        this.machine = machine;
        design = machine.optics(plane);
    }

    /** Takes a window whose tune is reliable, and the width that the tracker saw in it, which may be NaN. */
    void add(WhitenedSpectrum spectrum, FoldedSpectrum folded, Estimate tune, double seenWidth) {
        double slip = machine.slipFactor(folded.revolutionHz);
        double low = spectrum.firstHz / folded.revolutionHz;
        double high = low + (spectrum.bins - 1) * spectrum.binHz / folded.revolutionHz;
        if (windows++ == 0) {
            double widest = Math.max(expectedWidth(high, 1, slip), expectedWidth(high, -1, slip));
            double least = LEAST_REACH_LOOKS * (high - low) / spectrum.bins;
            cellWidth = Math.min(MOST_REACH, Math.max(least, REACH_WIDTHS * widest)) / Profile.CENTRE;
        }
        tuneVariance += tune.sigma * tune.sigma;
        slipFactor += slip;
        double inBand = Math.floor(high - tune.tune)
                - Math.floor(low - tune.tune)
                + Math.floor(high + tune.tune)
                - Math.floor(low + tune.tune);
        double pull = 0;
        double gain = 0;
        double pullPairs = 0;
        int taken = 0;
        for (long n = (long) low; n <= high + 1 && taken < MOST_AT_ONCE; n++) {
            for (int side = -1; side <= 1; side += 2) {
                double at = n + side * tune.tune;
                SidebandSum sum = at > low && at < high ? find(inBand > 1 ? together : alone, n, side) : null;
                if (sum != null) {
                    double width = Math.max(expectedWidth(at, side, slip), seenWidth > 0 ? seenWidth : 0);
                    sum.add(spectrum, folded, tune.tune, slip, CORE_WIDTHS * Math.hypot(width, folded.lineWidth));
                    pullPairs += pull * sum.pull;
                    gains += gain * sum.gain;
                    pull += sum.pull;
                    gain += sum.gain;
                    taken++;
                }
            }
        }
        pulls += pullPairs;
        squaredPulls += pullPairs * pullPairs;
        if (windows % BLOCK_WINDOWS == 0) {
            endBlock();
        }
    }

    /** Brings the sums up to date. */
    void endBlock() {
        for (List<SidebandSum> sums : List.of(together, alone)) {
            for (SidebandSum sum : sums) {
                if (sum.pending) {
                    sum.endBlock(satellites.recent);
                }
            }
        }
        satellites.takeRecent();
    }

    private double expectedWidth(double position, int side, double slip) {
        double width = machine.momentumSpread() * (side * design.tune() * design.chromaticity() - position * slip);
        return Math.max(Math.abs(width), machine.bunched() ? machine.synchrotronTune() : 0);
    }

    private @Nullable SidebandSum find(List<SidebandSum> sums, long harmonic, int side) {
        for (int i = 0; i < sums.size(); i++) {
            if (sums.get(i).harmonic == harmonic && sums.get(i).side == side) {
                return sums.get(i);
            }
        }
        if (sums.size() == MOST_SUMS) {
            return null;
        }
        sums.add(new SidebandSum(harmonic, side, cellWidth));
        return sums.get(sums.size() - 1);
    }

    /**
     * The variance that the smoothed tune's error, and ripple that it does not follow, add to every sideband. It is the
     * covariance of their offsets from window to window, which their own noise does not enter.
     */
    Measured jitter() {
        return gains > 0
                ? new Measured(pulls / gains, Math.sqrt(squaredPulls) / gains)
                : new Measured(0, tuneVariance / windows);
    }

    /** The rms of the smoothed tune's error bars. */
    double tuneSigma() {
        return Math.sqrt(tuneVariance / windows);
    }

    double slipFactor() {
        return slipFactor / windows;
    }
}
