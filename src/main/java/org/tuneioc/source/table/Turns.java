package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Steps through a table's samples. Text may follow the last one, but none may stand between two. */
final class Turns implements AutoCloseable {
    /** Turn numbers and times beyond this have lost their last digits. */
    static final double LARGEST = 1e15;

    /** NaN if the table says so. */
    double value;

    Layout.Row row = new Layout.Row(0, List.of(), false);

    /** The turn number less the one that should have come; 0 in a table without turn numbers. */
    long jump;

    /** A column that names another BPM, bunch or the like than in the row before; negative if none does. */
    int changedSeries = -1;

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
            var candidate = new Layout.Row(next.number(), layout.separator().split(next.text()), false);
            if (!layout.selection().takes(candidate)) {
                continue;
            }
            String fault = take(candidate);
            if (fault == null) {
                changedSeries = changedSeries(candidate);
                row = candidate;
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

    private int changedSeries(Layout.Row next) {
        for (int column : layout.arrangement().seriesColumns()) {
            if (row.line() > 0 && !row.cell(column).equals(next.cell(column))) {
                return column;
            }
        }
        return -1;
    }

    /** Whether this sample does not continue the one before. */
    boolean gap() {
        return jump != 0 || changedSeries >= 0;
    }

    BadInputException footerFault() {
        return BadInputException.at(file, footerLine, footerFault);
    }

    /** Takes the row's sample, or says why it has none. */
    private @Nullable String take(Layout.Row next) {
        String cell = next.cell(layout.column());
        Double number = layout.style().parse(cell);
        if (number == null) {
            String what = cell.isEmpty()
                    ? "is empty"
                    : "is " + Words.quote(cell) + ", not a number with a decimal "
                            + (layout.style().decimalComma() ? "comma" : "point");
            String fault =
                    "column " + (layout.column() + 1) + " " + what + "; correct it, or write nan for a missing turn";
            if (NumberStyle.isMeantAsNumber(cell)) {
                throw footerLine > 0 ? footerFault() : BadInputException.at(file, next.line(), fault);
            }
            return fault;
        }
        int cells = next.cells().size();
        boolean shifted = cells < layout.width()
                ? layout.separator() == Separator.SPACES
                : next.cells().subList(layout.width(), cells).stream().anyMatch(NumberStyle::isNumber);
        if (shifted) {
            return "this row has " + cells + " cells where the others have " + layout.width()
                    + "; look for a missing value or a stray separator";
        }
        int turnColumn = layout.arrangement().turnColumn();
        if (turnColumn >= 0) {
            double counted =
                    Counts.value(next.cell(turnColumn), layout.arrangement().grouped());
            if (!(Math.abs(counted) < LARGEST)) {
                return Words.quote(next.cell(turnColumn)) + " is not a turn number; correct or remove the row";
            }
            jump = Double.isNaN(turn)
                    ? 0
                    : Math.round((counted - turn) / layout.arrangement().turnStep() - 1);
            turn = counted;
        }
        value = number;
        return null;
    }

    @Override
    public void close() {
        lines.close();
    }
}
