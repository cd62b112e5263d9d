package org.tuneioc.cycle;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.tuneioc.analysis.Output;

/** A stack as an image around its tune: time to the right, tune upwards. Level 0 means no looks, and 48 is noise. */
@SuppressWarnings("ArrayRecordComponent") // new for each caller
record StackPicture(double[] levels, double spanMs, double lowTune, double highTune) {
    private static final int WIDTH = Output.IMAGE_WIDTH;
    private static final int HEIGHT = Output.IMAGE_HEIGHT;
    private static final int NOISE_LEVEL = 48;
    private static final double MARGIN = 0.03;

    static StackPicture of(Sheet sheet, Stacked stacked) {
        Sheet.Axis axis = sheet.axis;
        DoubleSummaryStatistics tunes = Arrays.stream(stacked.whereReliable(stacked.tune))
                .filter(Double::isFinite)
                .summaryStatistics();
        int low = 0;
        int high = axis.cells();
        if (tunes.getCount() > 0) {
            low = (int) Math.max(0, axis.cellOf(Math.floor((tunes.getMin() - MARGIN) * 100) / 100) + 0.5);
            high = (int) Math.min(high, axis.cellOf(Math.ceil((tunes.getMax() + MARGIN) * 100) / 100) + 0.5);
        }
        double[] levels = new double[WIDTH * HEIGHT];
        double most = 6;
        for (int x = 0; x < WIDTH; x++) {
            int row = x * sheet.rows / WIDTH;
            int endRow = Math.min(sheet.rows, Math.max(row + 1, (x + 1) * sheet.rows / WIDTH));
            for (int y = 0; y < HEIGHT; y++) {
                int cell = low + y * (high - low) / HEIGHT;
                int endCell = low + (y + 1) * (high - low) / HEIGHT;
                double sigmas = sigmas(sheet, row, endRow, cell - 1, Math.max(cell + 1, endCell) + 1);
                levels[(HEIGHT - 1 - y) * WIDTH + x] = sigmas;
                most = sigmas > most ? sigmas : most;
            }
        }
        for (int i = 0; i < levels.length; i++) {
            double level = Math.rint(NOISE_LEVEL + (255 - NOISE_LEVEL) * levels[i] / most);
            levels[i] = Double.isNaN(level) ? 0 : Math.max(1, level);
        }
        return new StackPicture(
                levels, sheet.rows * (sheet.stepNanos / 1e6), axis.tuneAt(low - 0.5), axis.tuneAt(high - 0.5));
    }

    private static double sigmas(Sheet sheet, int fromRow, int toRow, int fromCell, int toCell) {
        double excess = 0;
        double looks = 0;
        for (int row = fromRow; row < toRow; row++) {
            for (int cell = Math.max(0, fromCell); cell < Math.min(sheet.axis.cells(), toCell); cell++) {
                excess += sheet.excess[row][cell];
                looks += sheet.looks[row][cell];
            }
        }
        return looks > 0 ? excess / Math.sqrt(looks) : Double.NaN;
    }
}
