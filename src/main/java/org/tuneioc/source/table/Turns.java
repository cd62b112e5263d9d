package org.tuneioc.source.table;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Steps through a table's samples. Text may follow the last one, but none may stand between two. */
final class Turns implements AutoCloseable {
    /** NaN if the table says so. */
    double value;

    long line;

    /** The turn number less the one that should have come; 0 in a table without turn numbers. */
    long jump;

    /** The first line of the text after the last sample; 0 while there is none. */
    long footerLine;

    private final Path file;
    private final Layout layout;
    private final Lines lines;
    private double turn = Double.NaN;
    private String footerFault = "";

    Turns(Path file, Layout layout) {
        this.file = file;
        this.layout = layout;
        lines = new Lines(file);
    }

    boolean advance() {
        for (Lines.Line next = lines.next(); next != null; next = lines.next()) {
            if (next.comment() || next.number() < layout.firstLine()) {
                continue;
            }
            String fault = take(new Layout.Row(next.number(), layout.separator().split(next.text()), false));
            if (fault == null) {
                if (footerLine > 0) {
                    throw footerFault();
                }
                return true;
            }
            if (footerLine == 0) {
                footerLine = next.number();
                footerFault = fault;
            }
        }
        return false;
    }

    BadInputException footerFault() {
        return BadInputException.at(file, footerLine, footerFault);
    }

    /** Takes the row's sample, or says why it has none. */
    private @Nullable String take(Layout.Row row) {
        String cell = row.cell(layout.column());
        Double number = layout.style().parse(cell);
        if (number == null) {
            String what = cell.isEmpty()
                    ? "is empty"
                    : "is " + Words.quote(cell) + ", not a number with a decimal "
                            + (layout.style().decimalComma() ? "comma" : "point");
            String fault =
                    "column " + (layout.column() + 1) + " " + what + "; correct it, or write nan for a missing turn";
            if (NumberStyle.isMeantAsNumber(cell)) {
                throw footerLine > 0 ? footerFault() : BadInputException.at(file, row.line(), fault);
            }
            return fault;
        }
        int cells = row.cells().size();
        boolean shifted = cells < layout.width()
                ? layout.separator() == Separator.SPACES
                : row.cells().subList(layout.width(), cells).stream().anyMatch(NumberStyle::isNumber);
        if (shifted) {
            return "this row has " + cells + " cells where the others have " + layout.width()
                    + "; look for a missing value or a stray separator";
        }
        if (layout.turnColumn() >= 0) {
            double counted = Layout.plainValue(row.cell(layout.turnColumn()));
            if (!(Math.abs(counted) < 1e15)) {
                return Words.quote(row.cell(layout.turnColumn())) + " is not a turn number; correct or remove the row";
            }
            jump = Double.isNaN(turn) ? 0 : Math.round(counted - turn - 1);
            turn = counted;
        }
        value = number;
        line = row.line();
        return null;
    }

    @Override
    public void close() {
        lines.close();
    }
}
