package org.tuneioc.spectrum;

import java.util.Arrays;

/** Leaves out of the fold what the beam itself shows at a tune that is not this plane's. */
final class TuneMask {
    final Overview overview = new Overview();

    private final HarmonicBands bands = new HarmonicBands();
    private final Crosstalk crosstalk = new Crosstalk();
    private final MainsComb comb = new MainsComb();
    private final boolean[] hidden = new boolean[FoldedSpectrum.MAX_CELLS];
    private double firstTune;
    private double cellWidth;

    void reset() {
        bands.reset();
        crosstalk.reset();
        comb.reset();
        Arrays.fill(hidden, false);
    }

    /** In the latest window that was measured. */
    boolean hides(int cell) {
        return hidden[cell];
    }

    double harmonicExtent() {
        return bands.extent;
    }

    /** Keeps the longitudinal bands out of the noise floor's estimate. */
    void hideBands(Bins bins, double revolutionHz, double sweepHz) {
        double reachHz = bands.core() * revolutionHz + sweepHz / 2;
        double last = Math.ceil(bins.frequencyHz(bins.end) / revolutionHz);
        for (double n = Math.floor(bins.frequencyHz(bins.first) / revolutionHz); bands.core() > 0 && n <= last; n++) {
            bins.hide(n * revolutionHz - reachHz, n * revolutionHz + reachHz, Bins.MASKED);
        }
    }

    /** Applies what this channel alone shows, once {@link #overview} is filled. */
    void apply(FoldedSpectrum folded, double bandWidth, double resolutionHz) {
        if (folded.firstTune != firstTune || folded.cellWidth != cellWidth) {
            firstTune = folded.firstTune;
            cellWidth = folded.cellWidth;
            comb.reset();
        }
        bands.update(overview, bandWidth);
        comb.update(folded, resolutionHz);
        Arrays.fill(hidden, 0, folded.cells, false);
        hide(folded, 0, Math.ceil((bands.extent - firstTune) / cellWidth));
        hide(folded, Math.floor((1 - bands.extent - firstTune) / cellWidth) + 1, folded.cells);
        for (int cell = 0; comb.isResolved() && cell < folded.cells; cell++) {
            if (comb.hides(cell)) {
                hide(folded, cell, cell + 1);
            }
        }
    }

    /** Applies what the other channel shows in the same samples. */
    void apply(FoldedSpectrum folded, Overview other) {
        crosstalk.update(overview, other);
        for (int coarse = 0; coarse < Overview.CELLS; coarse++) {
            if (crosstalk.foreign[coarse]) {
                double low = firstTune < 0.5 ? coarse * Overview.CELL_WIDTH : 1 - (coarse + 1) * Overview.CELL_WIDTH;
                hide(
                        folded,
                        (low - firstTune) / cellWidth,
                        Math.ceil((low + Overview.CELL_WIDTH - firstTune) / cellWidth));
            }
        }
    }

    private void hide(FoldedSpectrum folded, double from, double to) {
        int end = Math.min(folded.cells, (int) to);
        for (int cell = Math.max(0, (int) from); cell < end; cell++) {
            hidden[cell] = true;
            folded.masked[cell] |= folded.looks[cell] > 0;
            folded.power[cell] = 0;
            folded.looks[cell] = 0;
        }
    }
}
