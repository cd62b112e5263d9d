package org.tuneioc.estimator.track;

import org.tuneioc.kernel.Kernels;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.Vectors;

/** One folded spectrum as the likelihoods read it: power above the noise, and the axis that it lies on. */
final class Evidence {
    /**
     * The most that a cell may stand above the noise. A stronger spectrum is scaled down to it, because the shape of a
     * line is not known well enough to use more.
     */
    private static final float MAX_EXCESS = 50;

    /** In tune. A range narrower than 40 of these is searched more finely. */
    private static final double LEAST_SEARCH_WIDTH = 0.003;

    /** A sideband is hidden if masks take more than this share of the cells within this many of its widths. */
    private static final double MAX_MASKED = 0.34;

    private static final double MASK_WIDTHS = 1.5;

    private static final float LEAST_LOOKS = 1e-3f;

    // Among the figures: the sum of the looks, how many cells have any, and the highest excess per look.
    private static final int LOOKS = 0;
    private static final int COVERED = 1;
    private static final int PEAK = 2;

    /** Power minus looks, times {@link #gain}. */
    final float[] excess = new float[FoldedSpectrum.MAX_CELLS];

    final float[] looks = new float[FoldedSpectrum.MAX_CELLS];

    private final float[] figures = new float[3];
    private final boolean[] masked = new boolean[FoldedSpectrum.MAX_CELLS];

    int cells;
    double firstTune;
    double cellWidth;
    double gain = 1;

    /** A very strong line has just lost nine tenths of its power, which the scaling would hide. */
    boolean collapsed;

    /** Over the cells that have any; 0 if none has. */
    double meanLooks;

    /** The rms width of a pure line, in cells. */
    double lineCells;

    /** The expected rms width of a sideband, in cells. */
    double nominalCells;

    /** The rms width, in cells, on which sidebands are sought and told apart: safer too wide than too narrow. */
    double searchCells;

    boolean hasAxisOf(FoldedSpectrum spectrum) {
        return cells == spectrum.cells && firstTune == spectrum.firstTune && cellWidth == spectrum.cellWidth;
    }

    /**
     * Takes a window that has an axis. One with a fault has no looks.
     *
     * @param seenWidth the rms width of the locked sideband, in tune; 0 if there is none
     */
    void load(FoldedSpectrum spectrum, double seenWidth) {
        cells = spectrum.cells;
        firstTune = spectrum.firstTune;
        cellWidth = spectrum.cellWidth;
        lineCells = atLeast(LineShape.MIN_CELLS, spectrum.lineWidth / cellWidth);
        double sidebandCells = atLeast(0, spectrum.sidebandWidth / cellWidth);
        nominalCells = Math.min(LineShape.MAX_CELLS, Math.sqrt(sidebandCells * sidebandCells + lineCells * lineCells));
        double leastCells =
                Math.max(Math.min(LEAST_SEARCH_WIDTH / cellWidth, cells / 40.0), 0.8 * seenWidth / cellWidth);
        searchCells = Math.min(LineShape.MAX_CELLS, Math.max(nominalCells, leastCells));
        boolean usable = spectrum.fault == null;
        take(spectrum, usable ? LEAST_LOOKS : Float.POSITIVE_INFINITY);
        System.arraycopy(spectrum.masked, 0, masked, 0, cells);
        meanLooks = figures[COVERED] == 0 ? 0 : figures[LOOKS] / figures[COVERED];
        float scale = MAX_EXCESS / figures[PEAK];
        collapsed = usable && scale > 10 * gain;
        gain = usable ? scale : gain;
        if (scale < 1) {
            Vectors.blend(excess, scale, 0, excess, cells);
        }
    }

    /** Fills the excess, the looks and the figures. */
    private void take(FoldedSpectrum spectrum, float leastLooks) {
        if (Kernels.fits(FoldedSpectrum.MAX_CELLS, cells)) {
            nativeTake(spectrum.power, spectrum.looks, cells, leastLooks, MAX_EXCESS, excess, looks, figures);
            return;
        }
        float peak = MAX_EXCESS;
        float total = 0;
        int covered = 0;
        for (int i = 0; i < cells; i++) {
            float seen = spectrum.looks[i];
            float above = spectrum.power[i] - seen;
            if (seen > leastLooks && Math.abs(above) < Float.MAX_VALUE) {
                total += seen;
                covered++;
                if (above > peak * seen) {
                    peak = above / seen;
                }
            } else {
                seen = 0;
                above = 0;
            }
            looks[i] = seen;
            excess[i] = above;
        }
        figures[LOOKS] = total;
        figures[COVERED] = covered;
        figures[PEAK] = peak;
    }

    double cellOf(double tune) {
        return (tune - firstTune) / cellWidth;
    }

    double tuneAt(double cell) {
        return firstTune + cell * cellWidth;
    }

    double nominalWidth() {
        return nominalCells * cellWidth;
    }

    /** The looks of the cell nearest to a tune; under a mask that leaves most of a sideband, those beside it. */
    double looksAt(double tune) {
        int cell = nearestCell(tune);
        if (!masked[cell] || isMasked(tune)) {
            return looks[cell];
        }
        double most = 0;
        for (int i = Math.max(0, cell - maskReach()); i < Math.min(cells, cell + maskReach() + 1); i++) {
            most = Math.max(most, looks[i]);
        }
        return most;
    }

    /** Whether masks hide so much of a sideband at this tune that it cannot be placed. */
    boolean isMasked(double tune) {
        // Without the wider look, what a mask leaves of a sideband would pass for a whole one, off its centre.
        return isMasked(nearestCell(tune), maskReach()) || isMasked(nearestCell(tune), 2 * maskReach());
    }

    private boolean isMasked(int cell, int reach) {
        int hidden = 0;
        for (int i = Math.max(0, cell - reach); i < Math.min(cells, cell + reach + 1); i++) {
            hidden += masked[i] ? 1 : 0;
        }
        return hidden > MAX_MASKED * (2 * reach + 1);
    }

    private int maskReach() {
        return (int) Math.ceil(MASK_WIDTHS * nominalCells);
    }

    int nearestCell(double tune) {
        return (int) Math.max(0, Math.min(cells - 1, Math.rint(cellOf(tune))));
    }

    private static double atLeast(double least, double value) {
        return value > least ? value : least;
    }

    private static native void nativeTake(
            float[] power,
            float[] seen,
            int cells,
            float leastLooks,
            float leastPeak,
            float[] excess,
            float[] looks,
            float[] figures);
}
