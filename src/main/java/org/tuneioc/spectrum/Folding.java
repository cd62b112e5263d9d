package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Kernels;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;

/**
 * Maps every sideband of every batch onto the tune axis, and integrates it exactly over each cell. A spectrum is a
 * staircase, so each bin adds one step to the cells' differences and one running sum turns those into cells: the cost
 * is per bin, however many sidebands there are.
 */
final class Folding {
    private static final double CELL_WIDTH = 0.00025;
    private static final int MIN_CELLS = 64;

    /** Fewer looks than this are what rounding leaves of none. */
    private static final double NO_LOOKS = 1e-6;

    private final double[] powerSteps = new double[FoldedSpectrum.MAX_CELLS + 2];
    private final double[] lookSteps = new double[FoldedSpectrum.MAX_CELLS + 2];
    private final double[] lostSteps = new double[FoldedSpectrum.MAX_CELLS + 2];

    /** The axis depends on the settings alone, so that estimators can average over a ramp. */
    static void layOut(FoldedSpectrum folded, PlaneSettings settings) {
        double min = settings.get(Parameter.TUNE_MIN);
        double span = settings.get(Parameter.TUNE_MAX) - min;
        double width = settings.get(Parameter.SIDEBAND_WIDTH);
        double wanted = width > 0 ? Math.min(CELL_WIDTH, width / 2) : CELL_WIDTH;
        folded.cells = 2 * (int) Math.max(MIN_CELLS / 2.0, Math.min(FoldedSpectrum.MAX_CELLS, span / wanted + 1) / 2);
        folded.cellWidth = span / folded.cells;
        folded.firstTune = min + folded.cellWidth / 2;
    }

    void fold(Periodogram spectrum, Bins bins, double zoneStart, FoldedSpectrum folded) {
        bins.findRuns();
        if (spectrum.fitsNatively(bins)
                && folded.cells % 2 == 0
                && Kernels.fits(FoldedSpectrum.MAX_CELLS, 1, folded.cells)) {
            nativeFold(
                    spectrum.power,
                    spectrum.size,
                    spectrum.batches,
                    spectrum.turnsPerSample,
                    bins.gain,
                    bins.edges,
                    bins.runs,
                    zoneStart * spectrum.size - 0.5,
                    spectrum.efficiency / bins.padding,
                    folded.tuneAt(-0.5),
                    folded.cellWidth,
                    folded.cells,
                    folded.power,
                    folded.looks,
                    folded.masked);
            return;
        }
        Arrays.fill(powerSteps, 0);
        Arrays.fill(lookSteps, 0);
        Arrays.fill(lostSteps, 0);
        for (int run = 0; run < bins.runs; run++) {
            foldRun(spectrum, bins, bins.edges[run], bins.edges[run + 1], zoneStart, folded);
        }
        finish(folded);
    }

    /** Folds the bins from {@code first} to before {@code end}, all of them used or all hidden. */
    private void foldRun(Periodogram spectrum, Bins bins, int first, int end, double zoneStart, FoldedSpectrum folded) {
        int cells = folded.cells;
        double minTune = folded.tuneAt(-0.5);
        // Positions are in bins from the lower edge of bin 0.
        double origin = zoneStart * spectrum.size - 0.5;
        for (int batch = 0; batch < spectrum.batches; batch++) {
            double binsPerTune = spectrum.turnsPerSample[batch] * spectrum.size;
            double binsPerCell = binsPerTune * folded.cellWidth;
            double looks = binsPerCell * spectrum.efficiency / bins.padding;
            for (long n = (long) ((origin + first) / binsPerTune); n <= (origin + end) / binsPerTune + 1; n++) {
                for (int side = -1; side <= 1; side += 2) {
                    double atMinTune = (n + side * minTune) * binsPerTune - origin;
                    double atMaxTune = atMinTune + side * cells * binsPerCell;
                    double from = Math.max(first, Math.min(atMinTune, atMaxTune));
                    double to = Math.min(end, Math.max(atMinTune, atMaxTune));
                    if (to > from && bins.hidden[first] != 0) {
                        step(lostSteps, (from - atMinTune) * side / binsPerCell, side * looks);
                        step(lostSteps, (to - atMinTune) * side / binsPerCell, -side * looks);
                    } else if (to > from) {
                        int offset = batch * spectrum.bins();
                        add(spectrum.power, offset, bins.gain, from, to, atMinTune, side / binsPerCell, side * looks);
                    }
                }
            }
        }
    }

    private void finish(FoldedSpectrum folded) {
        double power = 0;
        double looks = 0;
        double lost = 0;
        for (int cell = 0; cell < folded.cells; cell++) {
            power += powerSteps[cell];
            looks += lookSteps[cell];
            lost += lostSteps[cell];
            folded.masked[cell] = lost > looks + NO_LOOKS;
            boolean seen = looks > NO_LOOKS;
            folded.power[cell] = seen && power > 0 ? (float) power : 0;
            folded.looks[cell] = seen ? (float) looks : 0;
        }
    }

    /** One sideband. Where the tune falls with frequency, {@code cellsPerBin} and {@code looks} are negative. */
    private void add(
            float[] power,
            int offset,
            float[] gain,
            double from,
            double to,
            double atMinTune,
            double cellsPerBin,
            double looks) {
        int firstBin = (int) from;
        int endBin = (int) Math.ceil(to);
        double height = looks * (power[offset + firstBin] * gain[firstBin]);
        step(powerSteps, (from - atMinTune) * cellsPerBin, height);
        step(lookSteps, (from - atMinTune) * cellsPerBin, looks);
        double cell = (firstBin + 1 - atMinTune) * cellsPerBin;
        for (int bin = firstBin + 1; bin < endBin; bin++) {
            double next = looks * (power[offset + bin] * gain[bin]);
            step(powerSteps, cell, next - height);
            height = next;
            cell += cellsPerBin;
        }
        step(powerSteps, (to - atMinTune) * cellsPerBin, -height);
        step(lookSteps, (to - atMinTune) * cellsPerBin, -looks);
    }

    private static void step(double[] steps, double position, double rise) {
        int cell = (int) position;
        double late = rise * (position - cell);
        steps[cell] += rise - late;
        steps[cell + 1] += late;
    }

    private static native void nativeFold(
            float[] power,
            int size,
            int batches,
            double[] turnsPerSample,
            float[] gain,
            int[] edges,
            int runs,
            double origin,
            double looksPerBin,
            double minTune,
            double cellWidth,
            int cells,
            float[] foldedPower,
            float[] foldedLooks,
            boolean[] masked);
}
