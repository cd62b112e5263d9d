package org.tuneioc.publish;

import java.util.stream.Stream;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;

/**
 * Decides which of one plane's results are current. An estimator's are until its next is overdue, whatever the cause.
 * After an outage, nothing is that describes the time before it.
 */
final class Freshness {
    /** How late a result may be, and how long a hole in the windows, before it is an outage. */
    static final long GRACE_NANOS = 40_000_000;

    /** After a pause of the whole process everything is overdue, and the signal thread needs this for its turn. */
    static final long SECOND_LOOK_NANOS = 10_000_000;

    /** By the monotonic clock. */
    private static final class Watch {
        boolean fresh;
        long heardNanos;
        boolean overdue;
        long overdueNanos;
    }

    private final Watch[] watches =
            Stream.generate(Watch::new).limit(EstimatorKind.values().length).toArray(Watch[]::new);

    // By the windows' own times.
    private long latestEndNanos;
    private long resumedNanos = Long.MIN_VALUE;

    /** Takes each window before its results. Returns the outage that it ends: 0 if none, negative if time went back. */
    long outageBefore(WindowResult window) {
        long hole = window.startNanos - latestEndNanos;
        latestEndNanos = window.endNanos;
        boolean missedAWindow = hole > (window.endNanos - window.startNanos) / 2;
        if (Math.abs(hole) <= GRACE_NANOS && (isFresh(EstimatorKind.FUSION) || !missedAWindow)) {
            return 0;
        }
        resumedNanos = window.startNanos;
        return hole;
    }

    boolean predatesOutage(long describedNanos) {
        return describedNanos < resumedNanos;
    }

    void heard(EstimatorKind kind, long nowNanos) {
        Watch watch = watches[kind.ordinal()];
        watch.fresh = true;
        watch.heardNanos = nowNanos;
        watch.overdue = false;
    }

    boolean isFresh(EstimatorKind kind) {
        return watches[kind.ordinal()].fresh;
    }

    /** Whether the estimator's results stop being fresh just now, given the longest that one should take. */
    boolean expires(EstimatorKind kind, long nowNanos, long intervalNanos) {
        Watch watch = watches[kind.ordinal()];
        boolean overdue = watch.fresh && nowNanos - watch.heardNanos >= intervalNanos + GRACE_NANOS;
        watch.overdueNanos = watch.overdue ? watch.overdueNanos : nowNanos;
        watch.overdue = overdue;
        boolean expires = overdue && nowNanos - watch.overdueNanos >= SECOND_LOOK_NANOS;
        watch.fresh &= !expires;
        return expires;
    }
}
