package org.tuneioc.estimator.fusion;

import org.tuneioc.signal.Reason;

/**
 * Says whether the data around a tune's own time show a sideband at that tune. The fused tune is late by a dozen
 * windows, so those on both sides of its time are at hand.
 */
final class LockJudge {
    /** In standard deviations of the summed evidence: to gain the lock, to keep it, and on each side of the time. */
    private static final double ACQUIRE = 6;

    private static final double HOLD = 4;
    private static final double EACH_SIDE = 2.5;

    /** A young floor's error adds up over the windows as a sideband does. Noise then reaches this as rarely as else 6. */
    private static final double ACQUIRE_ON_YOUNG_FLOOR = 8;

    /** No window counts for more, so that no single one can make a lock. */
    private static final double CAP = 5;

    /** Windows to each side. A longer latency gives more, and a shorter one takes more from before. */
    private static final int SPAN = 12;

    private static final int MIN_WINDOWS = 3;

    /** The tune of the moment is read from as few windows as reach this significance. */
    private static final double CLEAR = 9;

    /** This many windows to each side are also searched alone, which shows up a fast sweep or a brief excursion. */
    private static final int NEAR = 2;

    /** The most by which the fused tune may differ from it: half of the 0.01 that makes a tune wrong. */
    private static final double MAX_OFFSET = 0.005;

    /** The error of a peak is about 1.6 widths over its significance; this keeps 0.01 beyond 2.7 such errors. */
    private static final double MAX_WIDTH_PER_SIGMA = 0.0023;

    /** In smoothing widths: the peaks of a steady line agree this well, and a tune this far from them is not theirs. */
    private static final double SAME_WIDTHS = 0.05;

    private static final double BESIDE_WIDTHS = 0.3;

    private final History history;
    private final Smoother axis;
    private final PeakShape shape;
    private final Profile sum = new Profile();

    /** Where the lock last was, in points, and for how many more windows the lower threshold applies near there. */
    private int heldPoint;

    private int holdWindowsLeft;

    /** A rival near the limit of detection comes and goes, so its verdict stands for a while. */
    private Reason rivalVerdict = Reason.LOCKED;

    private int rivalWindowsLeft;

    LockJudge(History history, Smoother axis, float[] unsmoothed) {
        this.history = history;
        this.axis = axis;
        this.shape = new PeakShape(axis, unsmoothed);
    }

    void clear() {
        holdWindowsLeft = 0;
        rivalWindowsLeft = 0;
    }

    Reason judge(long timeNanos, double tune) {
        rivalWindowsLeft = Math.max(0, rivalWindowsLeft - 1);
        holdWindowsLeft = Math.max(0, holdWindowsLeft - 1);
        int age = history.ageAt(timeNanos);
        if (age == history.size()) {
            return Reason.SETTLING;
        }
        History.Entry own = history.get(age);
        if (own.fault != null) {
            return own.fault;
        }
        if (timeNanos > own.endNanos) {
            return Reason.NO_DATA;
        }
        if (history.size() < MIN_WINDOWS) {
            return Reason.SETTLING;
        }
        int point = (int) Math.round(axis.pointAt(tune));
        if (Double.isNaN(tune) || !own.profile.isInBand(point)) {
            return !Double.isNaN(tune) && own.masked[point * axis.group] ? Reason.INTERFERENCE : Reason.OUT_OF_BAND;
        }
        boolean held = holdWindowsLeft > 0 && Math.abs(point - heldPoint) <= axis.width;
        double acquire = own.youngFloor ? ACQUIRE_ON_YOUNG_FLOOR : ACQUIRE;
        double needed = Math.max(held ? HOLD : acquire, axis.width * axis.spacing / MAX_WIDTH_PER_SIGMA);
        if (!isDetected(age, point, needed)) {
            return history.size() < SPAN ? Reason.SETTLING : Reason.NO_SIDEBAND;
        }
        Reason reason = judgePeak(age, point);
        if (reason == Reason.LOCKED) {
            heldPoint = point;
            holdWindowsLeft = 2 * SPAN;
        }
        return reason;
    }

    /** Whether there is a sideband at this point both before and after the window of this age. */
    private boolean isDetected(int age, int point, double needed) {
        int older = olderWindows(age);
        double own = evidence(age, point);
        double before = own;
        double after = own;
        for (int step = 1; step <= Math.max(age, older); step++) {
            before += step <= older ? evidence(age + step, point) : 0;
            after += step <= age ? evidence(age - step, point) : 0;
        }
        int windows = older + 1 + age;
        double total = before + after - own;
        return total / Math.sqrt(windows) > needed
                && holdsItsShare(before, older + 1, total / windows)
                && holdsItsShare(after, age + 1, total / windows);
    }

    /** A side of few windows cannot reach the threshold with a weak sideband; it needs half of its share. */
    private static boolean holdsItsShare(double evidence, int windows, double meanPerWindow) {
        return evidence > EACH_SIDE * Math.sqrt(windows) || (windows < SPAN && evidence > meanPerWindow * windows / 2);
    }

    private double evidence(int age, int point) {
        return Math.min(CAP, history.get(age).profile.significance(point));
    }

    private int olderWindows(int age) {
        return Math.min(history.size() - 1 - age, Math.max(age, 2 * SPAN - age));
    }

    /** Sums windows outwards from the tune's own: the first few say where the tune was, and all of them what else is there. */
    private Reason judgePeak(int age, int point) {
        int older = olderWindows(age);
        int steps = Math.max(age, older);
        int clear = stepsToClear(age, point, older);
        History.Entry own = history.get(age);
        sum.copyFrom(own.profile);
        boolean elsewhere = showsElsewhere(own.profile, own.peak, point) || (clear == 0 && standsBeside(age, point));
        for (int step = 1; step <= Math.min(clear, NEAR); step++) {
            widen(age, step, older);
            elsewhere = elsewhere || showsElsewhere(sum, sum.highest(), point);
        }
        if (clear == 0 || clear > NEAR) {
            sumAround(age, clear, older);
        }
        double peak = sum.highest();
        double offset = Math.abs(peak - point);
        Reason reason = Reason.SETTLING;
        if (!elsewhere && offset <= Math.min(MAX_OFFSET / axis.spacing, 1.5 * axis.width)) {
            reason = shape.judgeFlanks(sum, (int) Math.round(peak));
        }
        if (clear < steps) {
            sumAround(age, steps, older);
        }
        Reason rivals = shape.judgeRivals(sum, point);
        if (rivals != Reason.LOCKED) {
            rivalVerdict = rivals;
            rivalWindowsLeft = rivals == Reason.INTERFERENCE ? 4 * SPAN : 1;
        }
        return rivalWindowsLeft > 0 ? rivalVerdict : reason;
    }

    /** How many windows to each side make the point clear; all, if none do. */
    private int stepsToClear(int age, int point, int older) {
        Profile own = history.get(age).profile;
        double excess = own.excess[point];
        double looks = own.looks[point];
        int step = 0;
        while (step < Math.max(age, older) && !own.reaches(excess, looks, CLEAR)) {
            step++;
            Profile after = history.get(Math.max(0, age - step)).profile;
            Profile before = history.get(age + Math.min(step, older)).profile;
            excess += (step <= age ? after.excess[point] : 0) + (step <= older ? before.excess[point] : 0);
            looks += (step <= age ? after.looks[point] : 0) + (step <= older ? before.looks[point] : 0);
        }
        return step;
    }

    /** Whether a profile's peak is significant, well away from this point, and clearly higher. */
    private boolean showsElsewhere(Profile profile, double peak, int point) {
        return Math.abs(peak - point) * axis.spacing > 1.5 * MAX_OFFSET
                && profile.score[point] < 0.75 * profile.score[(int) Math.round(peak)]
                && profile.significance((int) Math.round(peak)) > CAP;
    }

    /** Whether most windows around this one agree on a place beside this point: the average has merged two close tunes. */
    private boolean standsBeside(int age, int point) {
        double peak = history.get(age).peak;
        int agreeing = 0;
        for (int other = Math.max(0, age - NEAR); other <= age + NEAR && other < history.size(); other++) {
            agreeing += Math.abs(history.get(other).peak - peak) < SAME_WIDTHS * axis.width ? 1 : 0;
        }
        return agreeing > NEAR && Math.abs(peak - point) > BESIDE_WIDTHS * axis.width;
    }

    private void widen(int age, int step, int older) {
        if (step <= age) {
            sum.add(history.get(age - step).profile);
        }
        if (step <= older) {
            sum.add(history.get(age + step).profile);
        }
        sum.updateScore();
    }

    private void sumAround(int age, int steps, int older) {
        sum.clearLike(history.get(age).profile);
        history.addTo(sum, Math.max(0, age - steps), age + Math.min(steps, older));
        sum.updateScore();
    }
}
