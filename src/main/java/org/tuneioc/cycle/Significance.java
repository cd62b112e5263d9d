package org.tuneioc.cycle;

import java.util.Arrays;
import org.tuneioc.kernel.Convolution;
import org.tuneioc.kernel.Ranks;

/**
 * By how many standard deviations a sideband stands out at each place in a sheet, beyond what errors of the floor
 * explain: the best of a few matched filters. Reused.
 */
final class Significance {
    static final int WIDTHS = 4;

    /** For a cell where no sideband could be seen. */
    static final float UNSEEN = -1;

    /** A height, over the noise, by which the floor is never trusted. */
    private static final double FLOOR_ERROR = 0.002;

    /** How many of its standard deviations are allowed for the floor's error that the sheet itself shows. */
    private static final double FLOOR_SIGMAS = 3;

    /** An error of the floor stays in place, so it shows in the mean of this many rows. */
    private static final int BLOCK_ROWS = 32;

    /** The pedestal is the mean over this many of the widest filter's widths, to each side. */
    private static final double PEDESTAL_WIDTHS = 8;

    final float[][] sigmas = new float[Sheet.MAX_ROWS][];

    /** Which filter gave them. */
    final byte[][] filter = new byte[Sheet.MAX_ROWS][];

    /** Of each filter, in cells. */
    final double[] widths = new double[WIDTHS];

    /** For each row and filter, the floor's error in units of the noise. */
    final float[][] floorError = new float[WIDTHS][Sheet.MAX_ROWS];

    private final Convolution convolution = new Convolution();
    private final Ranks ranks = new Ranks();
    private final float[] kernel = new float[Sheet.MAX_CELLS];
    private final float[][] block = new float[2 * BLOCK_ROWS][Sheet.MAX_CELLS];
    private final float[][] roots = new float[2 * BLOCK_ROWS][Sheet.MAX_CELLS];
    private final float[] excessBefore = new float[Sheet.MAX_CELLS + 1];
    private final float[] looksBefore = new float[Sheet.MAX_CELLS + 1];
    private final float[] shared = new float[Sheet.MAX_CELLS];
    private final float[] seen = new float[Sheet.MAX_CELLS];
    private final float[] sample = new float[2 * BLOCK_ROWS * Sheet.MAX_CELLS];

    /** Takes the pedestal out of the sheet first. */
    void measure(Sheet sheet) {
        int cells = sheet.axis.cells();
        double expected = Math.sqrt(sheet.leastWidth * sheet.mostWidth) / sheet.axis.cellWidth();
        for (int k = 0; k < WIDTHS; k++) {
            widths[k] = Math.min(cells / 8.0, Math.max(0.9, expected > 0 ? expected / 3 : 0) * (1 << k));
        }
        for (int row = 0; row < sheet.rows; row++) {
            if (sigmas[row] == null) {
                sigmas[row] = new float[Sheet.MAX_CELLS];
                filter[row] = new byte[Sheet.MAX_CELLS];
            }
            Arrays.fill(sigmas[row], UNSEEN);
            level(sheet.excess[row], sheet.looks[row], cells);
        }
        int blocks = Math.max(1, sheet.rows / BLOCK_ROWS);
        for (int k = 0; k < WIDTHS; k++) {
            int reach = (int) (3 * widths[k]) + 1;
            for (int d = 0; d <= reach; d++) {
                kernel[d] = (float) Math.exp(-d * d / (2 * widths[k] * widths[k]));
            }
            for (int i = 0; i < blocks; i++) {
                measure(sheet, k, reach, i * sheet.rows / blocks, (i + 1) * sheet.rows / blocks);
            }
        }
    }

    private void level(float[] excess, float[] looks, int cells) {
        for (int cell = 0; cell < cells; cell++) {
            // A strong sideband is no pedestal.
            float most = 0.03f * looks[cell] + 3 * (float) Math.sqrt(looks[cell]);
            excessBefore[cell + 1] = excessBefore[cell] + (excess[cell] < most ? excess[cell] : most);
            looksBefore[cell + 1] = looksBefore[cell] + looks[cell];
        }
        int reach = (int) (PEDESTAL_WIDTHS * widths[WIDTHS - 1]);
        for (int cell = 0; cell < cells; cell++) {
            int from = Math.max(0, cell - reach);
            int to = Math.min(cells, cell + reach + 1);
            if (looks[cell] > 0) {
                float around = Math.max(looks[cell], looksBefore[to] - looksBefore[from]);
                excess[cell] -= looks[cell] * (excessBefore[to] - excessBefore[from]) / around;
            }
        }
    }

    private void measure(Sheet sheet, int k, int reach, int fromRow, int toRow) {
        int cells = sheet.axis.cells();
        int rows = toRow - fromRow;
        for (int i = 0; i < rows; i++) {
            convolution.run(sheet.excess[fromRow + i], cells, kernel, reach, block[i]);
            convolution.run(sheet.looks[fromRow + i], cells, kernel, reach, roots[i]);
            for (int cell = 0; cell < cells; cell++) {
                // The looks under the kernel's square are 1/sqrt(2) of those under the kernel.
                roots[i][cell] = (float) Math.sqrt(0.707f * roots[i][cell] + Float.MIN_NORMAL);
                block[i][cell] /= roots[i][cell];
            }
        }
        double lasting = lasting(sheet, fromRow, rows, reach);
        float allowance = (float) (FLOOR_SIGMAS * lasting);
        float scale = (float) (1 / Math.max(1, changing(sheet, fromRow, rows)));
        for (int i = 0; i < rows; i++) {
            float[] best = sigmas[fromRow + i];
            float[] looks = sheet.looks[fromRow + i];
            floorError[k][fromRow + i] = (float) lasting;
            for (int cell = 0; cell < cells; cell++) {
                float doubt = (float) FLOOR_ERROR * roots[i][cell];
                float beyond = scale * (block[i][cell] - (doubt > allowance ? doubt : allowance));
                if (beyond > best[cell] && looks[cell] > 0) {
                    best[cell] = beyond;
                    filter[fromRow + i][cell] = (byte) k;
                }
            }
        }
    }

    /**
     * The standard deviation of what all rows share, in the quieter cells. Each is compared with two beside it, because
     * a sideband lowers everything around it through the pedestal.
     */
    private double lasting(Sheet sheet, int fromRow, int rows, int beside) {
        int cells = sheet.axis.cells();
        Arrays.fill(shared, 0);
        Arrays.fill(seen, 0);
        for (int i = 0; i < rows; i++) {
            float[] looks = sheet.looks[fromRow + i];
            for (int cell = 0; cell < cells; cell++) {
                shared[cell] += looks[cell] > 0 ? block[i][cell] : 0;
                seen[cell] += looks[cell] > 0 ? 1 : 0;
            }
        }
        int count = 0;
        double seenInAll = 0;
        int highest = 0;
        for (int cell = 0; cell < cells; cell++) {
            shared[cell] = seen[cell] >= 4 ? shared[cell] / (float) Math.sqrt(seen[cell]) : Float.NaN;
            highest = shared[cell] > shared[highest] || Float.isNaN(shared[highest]) ? cell : highest;
        }
        // The highest is the sideband, if there is one.
        int wide = beside + beside / 2;
        Arrays.fill(shared, Math.max(0, highest - wide), Math.min(cells, highest + wide + 1), Float.NaN);
        for (int cell = beside; cell < cells - beside; cell++) {
            float bump = shared[cell] - (shared[cell - beside] + shared[cell + beside]) / 2;
            if (!Float.isNaN(bump)) {
                sample[count++] = Math.abs(bump) / (float) Math.sqrt(1.5);
                seenInAll += seen[cell];
            }
        }
        double deviation = deviation(count);
        // Noise alone gives 1, with a scatter.
        return count == 0 ? 0 : Math.sqrt(Math.max(0, deviation * deviation - 2) * count / seenInAll);
    }

    /** The standard deviation of the noise, from the differences between rows. */
    private double changing(Sheet sheet, int fromRow, int rows) {
        int count = 0;
        for (int i = 1; i < rows; i += 2) {
            for (int cell = i % 8; cell < sheet.axis.cells(); cell += 8) {
                if (sheet.looks[fromRow + i][cell] > 0 && sheet.looks[fromRow + i - 1][cell] > 0) {
                    sample[count++] = 0.707f * Math.abs(block[i][cell] - block[i - 1][cell]);
                }
            }
        }
        return deviation(count);
    }

    /** From the size that a third of the first samples stay under. */
    private double deviation(int count) {
        return count == 0 ? 0 : ranks.select(sample, count, count / 3) / 0.4307;
    }
}
