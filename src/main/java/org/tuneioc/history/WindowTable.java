package org.tuneioc.history;

import java.util.Arrays;
import java.util.List;
import org.tuneioc.Internal;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Figure;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.signal.Reason;

/**
 * The value of a HISTORY PV: a header, and then a row for each of one estimator's windows. Columns may be added at
 * the end of a row; any other change needs a new version.
 */
@Internal
public final class WindowTable {
    static final int VERSION = 1;

    /** The version, the number of columns, and how many rows the IOC has posted before these. */
    static final int HEADER = 3;

    /** Time, time available, tune, sigma, reason and f0. */
    static final int COMMON_COLUMNS = 6;

    /** In place of NaN, which the archiver cannot give as JSON. */
    private static final double NONE = -9999;

    private static final Reason[] REASONS = Reason.values();

    private final EstimatorKind kind;
    private final List<Figure> further;
    private final double[] cells;
    private int length = HEADER;
    private long rowsTaken;

    /** The capacity is in numbers. */
    public WindowTable(EstimatorKind kind, int capacity) {
        this.kind = kind;
        further = kind.tune().columns();
        cells = new double[Math.max(capacity, HEADER + columns())];
    }

    public boolean isEmpty() {
        return length == HEADER;
    }

    public boolean isFull() {
        return length + columns() > cells.length;
    }

    /** The time and the reason are those that the window's own PVs got. */
    public void add(WindowResult result, long timeNanos, Reason reason) {
        Estimate estimate = kind.pick(result);
        put(seconds(timeNanos));
        put(seconds(result.endNanos));
        put(estimate.tune);
        put(estimate.sigma);
        put(reason.ordinal());
        put(result.revolutionHz);
        for (Figure column : further) {
            put(column.reader().read(result, timeNanos));
        }
    }

    /** Returns the table, and begins the next. */
    public double[] take() {
        cells[0] = VERSION;
        cells[1] = columns();
        cells[2] = (double) rowsTaken;
        double[] table = Arrays.copyOf(cells, length);
        rowsTaken += (length - HEADER) / columns();
        length = HEADER;
        return table;
    }

    /** Puts a row back into the fields that it came from. A reason from a later release reads as no data. */
    static void read(EstimatorKind kind, double[] row, WindowResult result) {
        Estimate estimate = kind.pick(result);
        estimate.present = true;
        estimate.timeNanos = nanos(row[0]);
        result.endNanos = nanos(row[1]);
        estimate.tune = number(row[2]);
        estimate.sigma = number(row[3]);
        estimate.reason = row[4] >= 0 && row[4] < REASONS.length ? REASONS[(int) row[4]] : Reason.NO_DATA;
        result.revolutionHz = number(row[5]);
        int cell = COMMON_COLUMNS;
        for (Figure column : kind.tune().columns()) {
            column.writer().accept(result, cell < row.length ? number(row[cell++]) : Double.NaN);
        }
    }

    /** To the microsecond, since a double holds a Unix time to a quarter of one. */
    static long nanos(double unixSeconds) {
        return Math.round(unixSeconds * 1e6) * 1000;
    }

    /** Rounded here, where the time is exact, so that times which are a microsecond apart stay apart. */
    private static double seconds(long unixNanos) {
        long micros = Math.floorDiv(unixNanos + 500, 1000);
        return micros / 1e6;
    }

    private static double number(double cell) {
        return cell == NONE ? Double.NaN : cell;
    }

    private int columns() {
        return COMMON_COLUMNS + further.size();
    }

    private void put(double value) {
        cells[length++] = Double.isFinite(value) ? value : NONE;
    }
}
