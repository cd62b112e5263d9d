package org.tuneioc.estimator.track;

import org.tuneioc.kernel.Sums;

/** The evidence in cells of about 0.001 in tune. */
final class CoarseSpectrum {
    private static final double CELL_WIDTH = 0.001;
    private static final int WIDEST_CELLS = 32;

    final float[] excess = new float[Search.MAX_CELLS];
    final float[] looks = new float[Search.MAX_CELLS];

    /** 1 where there are looks and 0 elsewhere. */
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
        Sums.groups(evidence.excess, evidence.cells, merged, excess);
        Sums.groups(evidence.looks, evidence.cells, merged, looks);
        for (int c = 0; c < cells; c++) {
            // Exactly 0 or 1, since the evidence has no cell with nearly no looks. Unlike a comparison, it vectorises.
            covered[c] = looks[c] / (looks[c] + Float.MIN_NORMAL);
        }
        coveredCells = (int) Sums.of(covered, 0, cells);
    }

    int nearestCell(double tune) {
        return (int) Math.max(0, Math.min(cells - 1, Math.rint((tune - firstTune) / cellWidth)));
    }
}
