package org.tuneioc.optics;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * One sideband, averaged over many windows, against the offset from each window's tune. Everything is in tune.
 *
 * @param level by cell, the mean power over the noise; cell {@link #CENTRE} is at the tune
 * @param looks by cell, the independent looks behind that mean
 * @param inBand the looks that there would be without masks
 * @param resolution the width of an independent look
 * @param blur the variance that bins, cells and a ramp add to a line, beside the transform's own kernel
 * @param turns for how many revolutions it was seen
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Profile(
        double[] level,
        double[] looks,
        double[] inBand,
        double cellWidth,
        double resolution,
        double blur,
        double turns) {
    static final int CELLS = 2048;
    static final int CENTRE = CELLS / 2;

    /** At a power of two it keeps no state, so threads may share it. */
    static final DoubleFFT_1D FFT = new DoubleFFT_1D(CELLS);

    /** The rms width, in looks, of a Gaussian as wide as the main lobe of an untapered transform. */
    static final double LOBE = 0.376;

    double offset(int cell) {
        return (cell - CENTRE) * cellWidth;
    }

    /** How many cells from the centre this offset lies, within the profile. */
    int cellsTo(double offset) {
        return (int) Math.min(CENTRE - 1, Math.round(offset / cellWidth));
    }

    /** The rms width of a pure line. */
    double lineWidth() {
        return Math.sqrt(LOBE * LOBE * resolution * resolution + blur);
    }

    /** The logarithm tames lines, and has the same variance, one over the looks, at any height. */
    double logLevel(int cell) {
        double independent = looks[cell] * Math.max(1, resolution / cellWidth);
        return independent < 2 ? 0 : Math.log(Math.max(0.01, level[cell])) + 1 / (3 * independent);
    }
}
