package org.tuneioc.estimator.track;

import java.util.Arrays;

/** The evidence in cells of about 0.001 in tune, with an empty margin on each side for templates to reach into. */
final class CoarseSpectrum {
    private static final double CELL_WIDTH = 0.001;
    private static final int WIDEST_CELLS = 32;

    static final int MARGIN = 4 * WIDEST_CELLS;

    /** Cell 0 is at {@link #MARGIN}. */
    final float[] excess = new float[Search.MAX_CELLS + 2 * MARGIN];

    final float[] looks = new float[Search.MAX_CELLS + 2 * MARGIN];

    /** 1 where there are looks and 0 elsewhere; without a margin. */
    final float[] covered = new float[Search.MAX_CELLS];

    int cells;
    int coveredCells;
    double firstTune;
    double cellWidth;
    double meanLooks;
    double sidebandCells;

    void load(Evidence evidence) {
        int fewest = (evidence.cells + Search.MAX_CELLS - 1) / Search.MAX_CELLS;
        int merged = (int) Math.max(fewest, Math.min(evidence.cells, Math.rint(CELL_WIDTH / evidence.cellWidth)));
        cells = (evidence.cells + merged - 1) / merged;
        firstTune = evidence.tuneAt((merged - 1) / 2.0);
        cellWidth = merged * evidence.cellWidth;
        meanLooks = merged * evidence.meanLooks;
        sidebandCells = Math.max(1, Math.min(WIDEST_CELLS, evidence.searchCells / merged));
        coveredCells = 0;
        for (int c = 0; c < cells; c++) {
            int end = Math.min(evidence.cells, (c + 1) * merged);
            float above = 0;
            float seen = 0;
            for (int i = c * merged; i < end; i++) {
                above += evidence.excess[i];
                seen += evidence.looks[i];
            }
            excess[MARGIN + c] = above;
            looks[MARGIN + c] = seen;
            int count = seen > 0 ? 1 : 0;
            covered[c] = count;
            coveredCells += count;
        }
        Arrays.fill(excess, MARGIN + cells, cells + 2 * MARGIN, 0);
        Arrays.fill(looks, MARGIN + cells, cells + 2 * MARGIN, 0);
    }

    int nearestCell(double tune) {
        return (int) Math.max(0, Math.min(cells - 1, Math.rint((tune - firstTune) / cellWidth)));
    }
}
