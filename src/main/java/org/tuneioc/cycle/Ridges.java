package org.tuneioc.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the stretches of sideband in a sheet, by the best path through it forwards and backwards. Reused. */
final class Ridges {
    /** Each row's evidence is the log-likelihood ratio of a sideband this many standard deviations high. */
    private static final float HEIGHT = 2.5f;

    /** What is taken off each row for the choice among filters, in standard deviations. */
    private static final float CHOICE = 0.3f;

    /** What it costs a path to begin, and again to end; and the share of that at the edge of what could be seen. */
    private static final float TURN_NATS = 12;

    private static final float EDGE_SHARE = 0.5f;

    /** A row is sure when the best path without a sideband there is worse by this. */
    private static final float SURE_NATS = 7;

    /** How fast the tune may move, per second. */
    private static final double FASTEST = 1.0;

    private static final int MAX_STEP_CELLS = 12;
    private static final int LEAST_ROWS = 3;
    private static final int PASSES = 3;

    /** One stretch: its cell in each row from {@code first} on, and whether that row is sure. */
    @SuppressWarnings("ArrayRecordComponent") // never changed
    record Ridge(int first, int[] cells, boolean[] sure) {}

    /** The step that led to each cell, or {@link #BEGUN}. */
    private final byte[][] came = new byte[Sheet.MAX_ROWS][];

    private static final byte BEGUN = Byte.MIN_VALUE;

    /** The cell in the row before from which each row's absence is best reached; -1 from absence. */
    private final int[] ended = new int[Sheet.MAX_ROWS + 1];

    /** The best scores up to, and from, a row without a sideband. */
    private final double[][] absent = new double[2][Sheet.MAX_ROWS + 1];

    private final float[] score = new float[Sheet.MAX_CELLS];
    private final float[] next = new float[Sheet.MAX_CELLS];
    private final byte[] unused = new byte[Sheet.MAX_CELLS];

    /** The strongest first. Each is wiped from the significance, so that the next pass finds its rivals. */
    List<Ridge> find(Sheet sheet, Significance significance) {
        var ridges = new ArrayList<Ridge>();
        for (int pass = 0; pass < PASSES; pass++) {
            double best = sweep(sheet, significance.sigmas, 0);
            if (best <= 0) {
                break;
            }
            sweep(sheet, significance.sigmas, 1);
            trace(sheet, significance, best, ridges);
        }
        return ridges;
    }

    /** Scores are kept relative to that of absence, so that floats suffice. Returns the best path's. */
    private double sweep(Sheet sheet, float[][] sigmas, int backwards) {
        int cells = sheet.axis.cells();
        double reach = FASTEST * sheet.stepNanos * 1e-9 / sheet.axis.cellWidth();
        int most = (int) Math.max(2, Math.min(MAX_STEP_CELLS, Math.rint(reach)));
        Arrays.fill(score, Float.NEGATIVE_INFINITY);
        double total = 0;
        for (int i = 0; i <= sheet.rows; i++) {
            int row = backwards == 0 ? i : sheet.rows - 1 - i;
            float turn = i == 0 || i == sheet.rows ? EDGE_SHARE * TURN_NATS : TURN_NATS;
            int from = highest(cells);
            float gain = Math.max(0, score[from] - turn);
            total += gain;
            if (backwards == 0) {
                ended[i] = gain > 0 ? from : -1;
            }
            if (i < sheet.rows) {
                absent[backwards][row] = total;
                came[row] = came[row] == null ? new byte[Sheet.MAX_CELLS] : came[row];
                advance(sigmas[row], cells, most, turn, gain, backwards == 0 ? came[row] : unused);
            }
        }
        return total;
    }

    private void advance(float[] sigmas, int cells, int most, float turn, float gain, byte[] steps) {
        Arrays.fill(next, 0, cells, -turn);
        Arrays.fill(steps, BEGUN);
        for (int from = 0; from < cells; from++) {
            float here = score[from];
            // Most cells are worse than a new beginning.
            for (int step = -most; here > -turn && step <= most; step++) {
                int cell = from + step;
                float moved = here - 4.5f * step * step / (most * most);
                if (cell >= 0 && cell < cells && moved > next[cell]) {
                    next[cell] = moved;
                    steps[cell] = (byte) step;
                }
            }
        }
        for (int cell = 0; cell < cells; cell++) {
            score[cell] = next[cell] + HEIGHT * (sigmas[cell] - CHOICE - HEIGHT / 2) - gain;
        }
    }

    private int highest(int cells) {
        int best = 0;
        for (int cell = 1; cell < cells; cell++) {
            best = score[cell] > score[best] ? cell : best;
        }
        return best;
    }

    private void trace(Sheet sheet, Significance significance, double best, List<Ridge> ridges) {
        int[] path = new int[sheet.rows];
        for (int end = sheet.rows; end > 0; ) {
            if (ended[end] < 0) {
                end--;
                continue;
            }
            int first = end - 1;
            path[first] = ended[end];
            for (; came[first][path[first]] != BEGUN; first--) {
                path[first - 1] = path[first] - came[first][path[first]];
            }
            boolean[] sure = new boolean[end - first];
            for (int row = first; row < end; row++) {
                sure[row - first] = best - absent[0][row] - absent[1][row] > SURE_NATS;
                wipe(significance, row, path[row], sheet.axis.cells());
            }
            if (end - first >= LEAST_ROWS) {
                ridges.add(new Ridge(first, Arrays.copyOfRange(path, first, end), sure));
            }
            // The row before a beginning has no sideband.
            end = first - 1;
        }
    }

    /** As far as the filters see the sideband: three widths, and then down its skirts. */
    private static void wipe(Significance significance, int row, int centre, int cells) {
        float[] sigmas = significance.sigmas[row];
        int reach = (int) (3 * significance.widths[significance.filter[row][centre]]) + 2;
        int from = Math.max(0, centre - reach);
        int to = Math.min(cells - 1, centre + reach);
        while (from > 0 && sigmas[from] > 1 && sigmas[from - 1] < sigmas[from] + 0.3) {
            from--;
        }
        while (to < cells - 1 && sigmas[to] > 1 && sigmas[to + 1] < sigmas[to] + 0.3) {
            to++;
        }
        Arrays.fill(sigmas, from, to + 1, Significance.UNSEEN);
    }
}
