package org.tuneioc.estimator.track;

/** Points for integrating over tune: a fraction of a cell apart at the prediction, and sparser away from it. */
final class Nodes {
    static final int MAX_COUNT = 257;
    static final int MAX_REACH_CELLS = 512;

    /** What the spacing gains per cell of distance. */
    private static final double GROWTH = 0.06;

    /** From the centre, in cells, rising. */
    final float[] offset = new float[MAX_COUNT];

    /** The stretch that each node stands for, in cells. */
    final float[] span = new float[MAX_COUNT];

    int count;
    double centreCell;

    void place(double centreCell, double finestCells, double reachCells) {
        this.centreCell = centreCell;
        double finest = Math.max(0.04, Math.min(0.5, finestCells));
        double reach = Math.min(0.9 * MAX_REACH_CELLS, reachCells);
        double scale = finest / GROWTH;
        int half = Math.min(MAX_COUNT / 2, (int) Math.ceil(Math.log(1 + 2 * reach / scale) / GROWTH));
        count = 2 * half + 1;
        double factor = Math.exp(GROWTH);
        double rising = 0.5;
        for (int k = 0; k <= half; k++) {
            double falling = 0.25 / rising;
            offset[half + k] = (float) (scale * (rising - falling));
            offset[half - k] = -offset[half + k];
            span[half + k] = (float) (finest * (rising + falling));
            span[half - k] = span[half + k];
            rising *= factor;
        }
    }
}
