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
        for (int cell = 0; cell < folded.cells; cell++) {
            hidden[cell] = false;
            if (Math.abs(folded.tuneAt(cell) - 0.5) > 0.5 - bands.extent || comb.hides(cell)) {
                hide(folded, cell);
            }
        }
    }

    /** Applies what the other channel shows in the same samples. */
    void apply(FoldedSpectrum folded, Overview other) {
        crosstalk.update(overview, other);
        for (int coarse = 0; coarse < Overview.CELLS; coarse++) {
            if (crosstalk.foreign[coarse]) {
                double low = firstTune < 0.5 ? coarse * Overview.CELL_WIDTH : 1 - (coarse + 1) * Overview.CELL_WIDTH;
                int end = (int) Math.min(folded.cells, Math.ceil((low + Overview.CELL_WIDTH - firstTune) / cellWidth));
                for (int cell = (int) Math.max(0, (low - firstTune) / cellWidth); cell < end; cell++) {
                    hide(folded, cell);
                }
            }
        }
    }

    private void hide(FoldedSpectrum folded, int cell) {
        hidden[cell] = true;
        folded.masked[cell] |= folded.looks[cell] > 0;
        folded.power[cell] = 0;
        folded.looks[cell] = 0;
    }
}
