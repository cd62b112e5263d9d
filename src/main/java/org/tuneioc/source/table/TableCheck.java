package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** One pass over a whole table, which finds its faults before the first sample is handed out. */
final class TableCheck {
    /** Fewer jumps are gaps, however short the table. */
    private static final int FEWEST_FAULTY_JUMPS = 3;

    final List<String> warnings = new ArrayList<>();
    long rows;
    long longestStretch;

    /** In the order in which they are blamed. */
    private enum Jump {
        REPEATED,
        BACKWARDS,
        SKIPPING
    }

    private record Tally(long firstLine, long count) {}

    private final Path file;
    private final Layout layout;
    private final Map<Jump, Tally> jumps = new EnumMap<>(Jump.class);
    private boolean invalid;
    private boolean severalSeries;

    TableCheck(Path file, Layout layout) {
        this.file = file;
        this.layout = layout;
        try (var turns = new Turns(file, layout)) {
            Layout.Row before = turns.row;
            for (long stretch = 0; turns.advance(); rows++) {
                stretch = turns.gap() ? 1 : stretch + 1;
                longestStretch = Math.max(longestStretch, stretch);
                look(turns, before);
                before = turns.row;
            }
            if (rows == 0) {
                throw turns.footerFault();
            }
            refuseDisorder();
            if (turns.footerLine > 0) {
                warn(turns.footerLine, "the samples end before this line; the rest is left out");
            }
        }
    }

    private void look(Turns turns, Layout.Row before) {
        long line = turns.row.line();
        if (turns.jump != 0) {
            if (jumps.isEmpty()) {
                warn(line, "the turn number jumps; no window spans this or a later jump");
            }
            Jump kind = turns.jump > 0 ? Jump.SKIPPING : turns.jump == -1 ? Jump.REPEATED : Jump.BACKWARDS;
            jumps.merge(kind, new Tally(line, 1), (old, one) -> new Tally(old.firstLine, old.count + 1));
        }
        int series = turns.changedSeries;
        if (series >= 0) {
            boolean planes = layout.header().isCalled(series, Arrangement.PLANE);
            if (planes || !severalSeries) {
                String change = "column " + (series + 1) + " changes to " + Words.quote(turns.row.cell(series));
                String advice = layout.selection().advice(layout.header(), series, before.cell(series));
                if (planes) {
                    throw BadInputException.at(file, line, change + ": the turns are of several planes; " + advice);
                }
                warn(line, change + "; each BPM, bunch or particle is read after the other, unless you " + advice);
                severalSeries = true;
            }
        }
        if (!Float.isFinite((float) turns.value) && !invalid) {
            invalid = true;
            warn(line, "the value is not finite; windows with such a turn are marked unreliable");
        }
    }

    /** A few jumps are gaps. Where they leave no window whole, the table is not one of consecutive turns. */
    private void refuseDisorder() {
        long count = jumps.values().stream().mapToLong(Tally::count).sum();
        if (count < FEWEST_FAULTY_JUMPS || longestStretch >= Windows.SHORTEST) {
            return;
        }
        Map.Entry<Jump, Tally> cause = jumps.entrySet().stream()
                .filter(entry -> 4 * entry.getValue().count >= count)
                .findFirst()
                .orElseThrow();
        String fault = switch (cause.getKey()) {
            case REPEATED ->
                "turns are repeated, as for several BPMs, bunches or particles; "
                        + layout.arrangement().advice();
            case BACKWARDS -> "the turns are not in rising order; sort the rows by their turn, as a number";
            case SKIPPING ->
                "so many turns are missing that no " + Windows.SHORTEST + " follow each other, and the tune would be"
                        + " aliased; record every turn";
        };
        throw BadInputException.at(
                file,
                cause.getValue().firstLine,
                "by column " + (layout.arrangement().turnColumn() + 1) + ", " + fault);
    }

    private void warn(long line, String message) {
        warnings.add(file + ":" + line + ": " + message);
    }
}
