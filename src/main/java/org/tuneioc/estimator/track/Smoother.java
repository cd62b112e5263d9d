package org.tuneioc.estimator.track;

import org.tuneioc.estimator.Estimate;
import org.tuneioc.signal.Reason;

/** Delivers each window once more, a fixed lag later, with the tune and the flag that hindsight gives it. */
final class Smoother {
    private final Backlog backlog = new Backlog();
    private final Follower follower;

    /** How many of the newest windows the follower still revises. Older ones are settled. */
    private int open;

    private double lagNanos;
    private int lag;

    Smoother(Follower follower) {
        this.follower = follower;
    }

    /** How many windows the follower must keep in its past while it takes the next one. */
    int open() {
        return open;
    }

    void clear() {
        backlog.keep(0);
        open = 0;
    }

    /** Settles all windows as they stand, because nothing that follows says anything about them. */
    void close(Verdict verdict) {
        revise(0, open, -1, 0, verdict);
        open = 0;
    }

    /**
     * Gives the follower a new sideband in the present window, which is not yet added. The windows in which the old one
     * still existed are settled with it, and the rest go to the new one.
     */
    void handOver(Candidate found, long nowNanos, double windowNanos, Verdict verdict) {
        open = revise(0, open, 0, Presence.ENDED, verdict);
        for (int age = 0; age < open; age++) {
            Backlog.Entry entry = backlog.get(age);
            entry.ratio = 1;
            entry.logOdds = Presence.ABSENT;
        }
        backlog.setClock(nowNanos, windowNanos);
        follower.seed(found, open, backlog);
    }

    /** Adds the present window, for the caller to fill in. */
    Backlog.Entry add(boolean followed) {
        open = followed ? open + 1 : 0;
        return backlog.add();
    }

    /** Rounds the lag to windows. A window length that wavers does not move it, as each move skips a result. */
    void setLag(double nanos, double windowNanos) {
        double windows = Math.min(Backlog.MAX_LAG, nanos / windowNanos);
        if (nanos != lagNanos || Math.abs(windows - lag) > 0.75) {
            lagNanos = nanos;
            lag = (int) Math.round(windows);
        }
    }

    /** Writes the window that is as old as the lag, if there is one, and drops any older. */
    void deliver(Verdict verdict, Estimate smooth) {
        if (backlog.size() <= lag) {
            smooth.present = false;
            smooth.tune = Double.NaN;
            smooth.sigma = Double.NaN;
            smooth.reason = Reason.SETTLING;
            return;
        }
        if (lag < open && lag > 0) {
            revise(lag, lag + 1, -1, 0, verdict);
        }
        smooth.copyFrom(backlog.get(lag).estimate);
        backlog.keep(lag);
        open = Math.min(open, lag);
    }

    /**
     * Looks back from the newest window and rewrites the estimates of ages {@code from} up to {@code to}.
     *
     * @param newestAge the follower's age for the newest window
     * @param later what is known of the time after the newest window, as log odds that the sideband existed in it
     * @return how many of the newest windows more likely had no sideband
     */
    private int revise(int from, int to, int newestAge, double later, Verdict verdict) {
        double hindsight = Math.exp(later);
        boolean ambiguous = true;
        double doubt = Double.MAX_VALUE;
        double grain = 0;
        int without = 0;
        for (int age = 0; age < to; age++) {
            Backlog.Entry entry = backlog.get(age);
            boolean wanted = age >= from || without == age;
            double logOdds = wanted ? entry.logOdds + Math.log(hindsight) : Double.NaN;
            ambiguous &= entry.ambiguous;
            doubt = Math.min(doubt, entry.doubt);
            grain += entry.grain;
            without += without == age && logOdds < 0 ? 1 : 0;
            if (age >= from) {
                // A line that has since proved to be the tune was no satellite before.
                double lasting = Math.min(Grain.LEFT_BY_SMOOTHING * grain / (age + 1), 4 * backlog.get(0).grain);
                follower.recall(age + newestAge, entry.scale, doubt + lasting, entry.estimate);
                verdict.judge(entry.estimate, entry.veto, logOdds, logOdds > Presence.LOCK, ambiguous);
            }
            hindsight = Presence.lookBack(hindsight, entry.ratio);
        }
        return without;
    }
}
