package org.tuneioc.cycle;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;

/** Finds the tune in a stack. Both planes use one, since each looks into the other's stack for crosstalk. */
final class StackTracker {
    /** The sum that was tracked last, less its pedestal. */
    final Sheet sheet = new Sheet();

    private final Band band;
    private final Map<Plane, Histories> planes = new EnumMap<>(Plane.class);
    private final Significance significance = new Significance();
    private final Ridges ridges = new Ridges();

    StackTracker(Band band) {
        this.band = band;
    }

    void join(Plane plane, Histories histories) {
        planes.put(plane, histories);
    }

    Stacked track(Plane plane, History history, boolean roughFloor) {
        history.stack.sum(history.topEndNanos(), sheet);
        var stacked = new Stacked(sheet.stepNanos, sheet.rows, history.stack.cycles());
        if (sheet.rows == 0) {
            return stacked;
        }
        for (int row = 0; row < sheet.rows; row++) {
            stacked.reasons[row] = hasLooks(sheet.looks[row]) ? Reason.NO_SIDEBAND : sheet.faults[row];
        }
        significance.measure(sheet);
        Curve revolutionHz = (history.last.whole() ? history.last.programme() : history.kind.programme).hz;
        var judge = new RidgeJudge(
                sheet, revolutionHz, band, roughFloor && sheet.lacksBackground, otherStack(plane, history.kind));
        List<Ridges.Ridge> found = ridges.find(sheet, significance);
        int[] owner = new int[sheet.rows];
        for (int k = 0; k < found.size(); k++) {
            var fit = new RidgeFit(found.get(k), sheet, significance);
            enter(fit, judge.judge(fit), k + 1, owner, stacked);
        }
        for (int row = 1; row < sheet.rows; row++) {
            stacked.joined[row] = owner[row] > 0 && owner[row] == owner[row - 1];
        }
        return stacked;
    }

    /** Two sidebands in one row are ambiguous, however much stronger one is: the stronger may be the false one. */
    private void enter(RidgeFit fit, Reason[] reasons, int number, int[] owner, Stacked stacked) {
        for (int i = 0; i < fit.rows; i++) {
            int row = fit.first + i;
            boolean standing = reasons[i] == Reason.LOCKED || reasons[i] == Reason.SETTLING;
            if (!standing) {
                stacked.reasons[row] = owner[row] == 0 ? reasons[i] : stacked.reasons[row];
            } else if (owner[row] > 0) {
                stacked.reasons[row] = Reason.AMBIGUOUS;
            } else {
                owner[row] = number;
                stacked.reasons[row] = reasons[i];
                stacked.tune[row] = sheet.axis.tuneAt(fit.centre[i]);
                stacked.sigma[row] = Math.sqrt(fit.variance[i]) * sheet.axis.cellWidth();
            }
        }
    }

    private @Nullable Stack otherStack(Plane plane, Kind kind) {
        Histories other = planes.get(plane == Plane.X ? Plane.Y : Plane.X);
        History history = other == null ? null : other.of(kind.number);
        return history == null ? null : history.stack;
    }

    private static boolean hasLooks(float[] looks) {
        for (float each : looks) {
            if (each > 0) {
                return true;
            }
        }
        return false;
    }
}
