package org.tuneioc.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Figure;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.text.Words;

/** The CSV of {@code replay}: a header, then a row per estimate. Columns may be added, never renamed. */
final class CsvWriter {
    private final EstimatorKind kind;
    private final List<Figure> columns;
    private final PrintWriter out;
    private final StringBuilder row = new StringBuilder();
    private long rows;

    CsvWriter(EstimatorKind kind, PrintWriter out) {
        this.kind = kind;
        this.out = out;
        columns = kind.tune().columns();
    }

    void add(WindowResult result) {
        Estimate estimate = kind.pick(result);
        if (!estimate.present) {
            return;
        }
        if (rows++ == 0) {
            out.print("t_s,t_avail_s,q,sigma,reliable,reason,f0_hz");
            columns.forEach(figure -> out.print("," + figure.column()));
            out.print("\n");
        }
        row.setLength(0);
        seconds(estimate.timeNanos);
        seconds(result.endNanos);
        numbers(estimate.tune, estimate.sigma);
        row.append(estimate.reliable() ? "1," : "0,");
        row.append(estimate.reason.name().toLowerCase(Locale.ROOT)).append(',');
        numbers(result.revolutionHz);
        for (Figure figure : columns) {
            numbers(figure.reader().read(result, estimate.timeNanos));
        }
        row.setCharAt(row.length() - 1, '\n');
        out.append(row);
    }

    EstimatorKind kind() {
        return kind;
    }

    long rows() {
        return rows;
    }

    private void seconds(long nanos) {
        row.append(BigDecimal.valueOf(nanos, 9).toPlainString()).append(',');
    }

    private void numbers(double... values) {
        for (double value : values) {
            row.append(Double.isFinite(value) ? Words.number(value) : "nan").append(',');
        }
    }
}
