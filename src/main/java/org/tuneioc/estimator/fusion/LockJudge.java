package org.tuneioc.estimator.fusion;

import org.tuneioc.signal.Reason;

/** Says whether the data around a tune's own time show a sideband at that tune. */
final class LockJudge {
    private static final double ACQUIRE = 5.5;
    private static final double HOLD = 4;
    private static final double SIDE = 2.5;
    private static final double CAP = 5;
    private static final int SPAN = 12;

    private final History history;
    private final Smoother axis;
    private boolean locked;

    LockJudge(History history, Smoother axis) {
        this.history = history;
        this.axis = axis;
    }

    void clear() {
        locked = false;
    }

    Reason judge(long timeNanos, double tune) {
        Reason reason = examine(timeNanos, tune);
        locked = reason == Reason.LOCKED;
        return reason;
    }

    private Reason examine(long timeNanos, double tune) {
        int age = history.ageAt(timeNanos);
        if (age == history.size()) {
            return Reason.SETTLING;
        }
        History.Entry own = history.get(age);
        if (own.fault != null) {
            return own.fault;
        }
        if (Double.isNaN(tune)) {
            return Reason.OUT_OF_BAND;
        }
        int point = (int) Math.round(axis.pointAt(tune));
        if (own.looks(point) < History.MIN_LOOKS) {
            return Reason.OUT_OF_BAND;
        }
        double after = 0;
        double before = 0;
        int afterCount = Math.min(age, SPAN) + 1;
        int beforeCount = Math.min(history.size() - 1 - age, SPAN) + 1;
        for (int i = 0; i < afterCount; i++) {
            after += Math.min(CAP, history.get(age - i).significance(point));
        }
        for (int i = 0; i < beforeCount; i++) {
            before += Math.min(CAP, history.get(age + i).significance(point));
        }
        boolean seen = (after + before) / Math.sqrt(afterCount + beforeCount) > (locked ? HOLD : ACQUIRE)
                && after / Math.sqrt(afterCount) > SIDE
                && before / Math.sqrt(beforeCount) > SIDE;
        return seen ? Reason.LOCKED : Reason.NO_SIDEBAND;
    }
}
