package org.tuneioc.history;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.text.BadInputException;

/** Joins the tables of one HISTORY PV into its windows of a time, and tells of what the archive lacks. */
final class ArchivedWindows implements Closeable {
    /** Holds the tables on both sides, which show whether any is missing at the ends. */
    private static final long MARGIN_NANOS = 2_000_000_000;

    private static final long NEVER = Long.MIN_VALUE;

    private final String pv;
    private final EstimatorKind kind;
    private final Span span;
    private final Consumer<String> warn;
    private final Samples tables;
    private final Deque<double[]> rows = new ArrayDeque<>();
    private long nextSerial;
    private long latestNanos = NEVER;
    private boolean ended;
    private boolean hadRows;

    ArchivedWindows(Archiver archiver, String pv, EstimatorKind kind, Span span, Consumer<String> warn)
            throws IOException {
        this.pv = pv;
        this.kind = kind;
        this.span = span;
        this.warn = warn;
        tables = archiver.samples(pv, span.fromNanos() - MARGIN_NANOS, span.toNanos() + MARGIN_NANOS);
    }

    /** When the next window ended; {@link Long#MAX_VALUE} if there is none. */
    long nextEndNanos() throws IOException {
        while (rows.isEmpty() && !ended) {
            Samples.Sample table = tables.next();
            ended = table == null;
            if (table != null && table.valid()) {
                take(table);
            } else if (ended && hadRows && latestNanos < span.toNanos() - MARGIN_NANOS) {
                warn.accept("the archive has nothing of " + pv + " after " + Span.show(latestNanos));
            }
        }
        return rows.isEmpty() ? Long.MAX_VALUE : WindowTable.nanos(rows.element()[1]);
    }

    /** Takes the window that {@link #nextEndNanos} has found. */
    void readInto(WindowResult result) {
        WindowTable.read(kind, rows.remove(), result);
    }

    @Override
    public void close() throws IOException {
        tables.close();
    }

    private void take(Samples.Sample table) {
        double[] cells = table.values();
        if (cells.length < WindowTable.HEADER
                || cells[0] != WindowTable.VERSION
                || !(cells[1] >= WindowTable.COMMON_COLUMNS && cells[1] < Short.MAX_VALUE)) {
            throw new BadInputException(pv + " at " + Span.show(table.timeNanos()) + " is not a table of version "
                    + WindowTable.VERSION + "; use the release of tune-ioc that posted it");
        }
        int columns = (int) cells[1];
        long serial = (long) cells[2];
        checkContinuity(serial, table.timeNanos());
        nextSerial = serial;
        // A Channel Access server may pad the table with zeros.
        for (int at = WindowTable.HEADER; at + columns <= cells.length && cells[at] != 0; at += columns) {
            long nanos = WindowTable.nanos(cells[at]);
            if (nanos > latestNanos && span.contains(nanos)) {
                rows.add(Arrays.copyOfRange(cells, at, at + columns));
                hadRows = true;
            }
            latestNanos = Math.max(latestNanos, nanos);
            nextSerial++;
        }
    }

    private void checkContinuity(long serial, long beginNanos) {
        if (beginNanos <= span.fromNanos() || latestNanos >= span.toNanos() || serial == nextSerial) {
            return;
        }
        if (latestNanos == NEVER) {
            warn.accept("the archive has nothing of " + pv + " before " + Span.show(beginNanos));
            return;
        }
        boolean restarted = serial < nextSerial;
        warn.accept((restarted ? "the IOC restarted, and " : "") + "the archive lacks "
                + (restarted ? "the first " + serial : serial - nextSerial) + " windows of " + pv + " from "
                + new Span(latestNanos, beginNanos));
    }
}
