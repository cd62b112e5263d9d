package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tuneioc.source.table.Layout.Row;

/**
 * The first selected rows of a table, enough of them to see several turns of a few thousand BPMs or particles.
 *
 * @param whole the table has no more
 */
record Survey(List<Row> rows, boolean whole) {
    private static final int MOST_ROWS = 20_000;
    private static final int MOST_CELLS = 300_000;

    static Survey of(Path file, Separator separator, long firstLine, Selection selection) {
        var rows = new ArrayList<Row>();
        int cells = 0;
        try (var lines = new Lines(file)) {
            for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
                if (line.comment() || line.number() < firstLine) {
                    continue;
                }
                var row = new Row(line.number(), separator.split(line.text()), false);
                if (selection.takes(row) && NumberStyle.isMeantAsNumber(row.cell(selection.column()))) {
                    rows.add(row);
                    cells += row.cells().size();
                }
                if (rows.size() == MOST_ROWS || cells > MOST_CELLS) {
                    return new Survey(rows, false);
                }
            }
        }
        return new Survey(rows, true);
    }

    List<String> cells(int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    /** NaN where a cell is not a number. */
    double[] values(int column) {
        return Counts.values(cells(column));
    }

    long distinct(int column) {
        return rows.stream().map(row -> row.cell(column)).distinct().count();
    }

    long firstLine() {
        return rows.get(0).line();
    }
}
