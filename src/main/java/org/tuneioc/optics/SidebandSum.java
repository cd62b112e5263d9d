package org.tuneioc.optics;

import java.util.Arrays;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.WhitenedSpectrum;

/** Sums one sideband around each window's tune. A bin is one step of a staircase, so cells are integrated exactly. */
final class SidebandSum {
    /** The outer share of the band on each side, where a pickup's response may fall off. */
    static final double EDGE = 0.02;

    /** Nearer than this to a revolution harmonic lies its longitudinal band. */
    private static final double HARMONIC_REACH = 0.01;

    /** Fewer looks than this are what rounding leaves of none. */
    private static final double NO_LOOKS = 1e-6;

    final long harmonic;
    final int side;
    int windows;

    /** Whether the present block has windows. */
    boolean pending;

    /** The latest window's offset from the tune is the ratio of these. Their noise is independent of other sidebands'. */
    double pull;

    double gain;

    private final double cellWidth;
    private final double[] powerSteps = new double[Profile.CELLS + 2];
    private final double[] lookSteps = new double[Profile.CELLS + 2];
    private final double[] bandSteps = new double[Profile.CELLS + 2];
    private final double[] totalPower = new double[Profile.CELLS];
    private final double[] totalLooks = new double[Profile.CELLS];
    private double latestCore;
    private double slip;
    private double slipSquared;
    private double resolution;
    private double blur;
    private double turns;

    /** @param side 1 for the sideband at (harmonic + q) f0, and -1 for that at (harmonic - q) f0 */
    SidebandSum(long harmonic, int side, double cellWidth) {
        this.harmonic = harmonic;
        this.side = side;
        this.cellWidth = cellWidth;
    }

    /** @param core how far from the tune the window's own offset is sought */
    void add(WhitenedSpectrum spectrum, FoldedSpectrum folded, double tune, double slipFactor, double core) {
        pending = true;
        latestCore = core;
        pull = 0;
        gain = 0;
        for (int batch = 0; batch < spectrum.batches; batch++) {
            addBatch(spectrum, batch, folded, tune, core);
        }
        double bin = spectrum.binHz / folded.revolutionHz;
        double lobe = Math.sqrt(Math.pow(spectrum.lineWidthHz / folded.revolutionHz, 2) - bin * bin / 12);
        double smeared = folded.lineWidth * folded.lineWidth - folded.cellWidth * folded.cellWidth / 12;
        double own = side * (harmonic + side * tune) * slipFactor;
        windows++;
        slip += own;
        slipSquared += own * own;
        resolution += lobe / Profile.LOBE;
        blur += Math.max(bin * bin / 12, smeared - lobe * lobe);
        turns += 1e-9 * (folded.endNanos - folded.startNanos) * folded.revolutionHz;
    }

    private void addBatch(WhitenedSpectrum spectrum, int batch, FoldedSpectrum folded, double tune, double core) {
        double revolutionHz = spectrum.revolutionHz[batch];
        double perBin = side * spectrum.binHz / revolutionHz;
        double atFirst = side * (spectrum.firstHz / revolutionHz - harmonic) - tune;
        double reach = (Profile.CENTRE - 1) * cellWidth - Math.abs(perBin);
        double lowest = Math.max(-reach, (tune < 0.5 ? HARMONIC_REACH : 0.5) - tune);
        double highest = Math.min(reach, (tune < 0.5 ? 0.5 : 1 - HARMONIC_REACH) - tune);
        double one = (lowest - atFirst) / perBin;
        double other = (highest - atFirst) / perBin;
        int from = (int) Math.ceil(Math.max(EDGE * spectrum.bins, Math.min(one, other)));
        int to = (int) Math.ceil(Math.min((1 - EDGE) * spectrum.bins, Math.max(one, other)));
        if (from >= to) {
            return;
        }
        double cellsPerBin = perBin / cellWidth;
        double looks = spectrum.looksPerBin / cellsPerBin;
        double position = Profile.CENTRE + 0.5 + (atFirst + (from - 0.5) * perBin) / cellWidth;
        double maskCell = (tune + atFirst + from * perBin - folded.firstTune) / folded.cellWidth + 0.5;
        double maskStep = perBin / folded.cellWidth;
        double previous = 0;
        boolean open = false;
        step(bandSteps, position, looks);
        for (int bin = from; bin < to; bin++, position += cellsPerBin, maskCell += maskStep) {
            float power = spectrum.power[batch * spectrum.bins + bin];
            boolean used = power >= 0 && !(maskCell >= 0 && maskCell < folded.cells && folded.masked[(int) maskCell]);
            double height = used ? looks * power : 0;
            step(powerSteps, position, height - previous);
            previous = height;
            if (used != open) {
                step(lookSteps, position, used ? looks : -looks);
                open = used;
            }
            double offset = atFirst + bin * perBin;
            if (used && Math.abs(offset) < core) {
                double squared = offset * offset / (core * core);
                double excess = (power - 1) * spectrum.looksPerBin * (1 - squared);
                pull += excess * (1 - squared) * offset;
                gain += excess * (1 - 5 * squared);
            }
        }
        step(powerSteps, position, -previous);
        step(lookSteps, position, open ? -looks : 0);
        step(bandSteps, position, -looks);
    }

    private static void step(double[] steps, double position, double rise) {
        int cell = (int) position;
        double late = rise * (position - cell);
        steps[cell] += rise - late;
        steps[cell + 1] += late;
    }

    /** The mean of ±(n ± q) η: the value of Q ξ at which this sideband would have no width. */
    double slip() {
        return slip / windows;
    }

    /** The variance of that, which a ramp gives it. */
    double slipVariance() {
        return Math.max(0, slipSquared / windows - slip() * slip());
    }

    /**
     * Ends a block of windows: moves it to the totals, and adds its logarithm near the tune to a profile, by cell. The
     * logarithm tames lines.
     */
    void endBlock(double[] fine) {
        double blockPower = 0;
        double blockLooks = 0;
        for (int cell = 0; cell < Profile.CELLS; cell++) {
            blockPower += powerSteps[cell];
            blockLooks += lookSteps[cell];
            if (blockLooks > NO_LOOKS) {
                totalPower[cell] += blockPower;
                totalLooks[cell] += blockLooks;
                double x = (cell - Profile.CENTRE) * cellWidth / latestCore;
                if (x * x < 1) {
                    fine[cell] += blockLooks * (1 - x * x) * (1 - x * x) * Math.log(0.1 + blockPower / blockLooks);
                }
            }
        }
        Arrays.fill(powerSteps, 0);
        Arrays.fill(lookSteps, 0);
        pending = false;
    }

    /** Of the blocks that have ended. */
    Profile profile() {
        double[] level = new double[Profile.CELLS];
        double[] inBand = new double[Profile.CELLS];
        double possible = 0;
        for (int cell = 0; cell < Profile.CELLS; cell++) {
            possible += bandSteps[cell];
            level[cell] = totalLooks[cell] > 0 ? totalPower[cell] / totalLooks[cell] : 1;
            inBand[cell] = possible;
        }
        double allBlur = blur / windows + cellWidth * cellWidth / 12;
        return new Profile(level, totalLooks, inBand, cellWidth, resolution / windows, allBlur, turns);
    }
}
