package org.tuneioc.source.board;

/**
 * Accounts for each of the board's samples once, as delivered or as lost. The frames' sample index makes that exact;
 * only across a restart of the board is the loss estimated, from this host's clock.
 */
final class SampleLedger {
    /** From {@link #admit}: the frame repeats another, or came so late that it has been reported as lost. */
    static final long ALREADY_COUNTED = -1;

    /** Keeps the estimate during a silence below the truth, whatever the two clocks' errors. */
    private static final double CAUTION = 0.99;

    /** An index that is further than this from where it can be has started anew. */
    private static final double SLACK_SECONDS = 10;

    private final long patienceNanos;

    private boolean started;
    private int token;
    private boolean restarted;

    /** Every sample below this index has been delivered or reported. */
    private long accounted;

    // Of the latest frame.
    private long endIndex;
    private long arrivalNanos;
    private double rateHz;

    private double lowestRateHz = Double.POSITIVE_INFINITY;

    /** Samples that are overdue by {@code patienceNanos} are given up. */
    SampleLedger(long patienceNanos) {
        this.patienceNanos = patienceNanos;
    }

    /** How many samples are missing before this frame and not yet reported, or {@link #ALREADY_COUNTED}. */
    long admit(FrameHeader frame, long frameArrivalNanos) {
        double seconds = (frameArrivalNanos - arrivalNanos) / 1e9;
        restarted = !started || frame.token != token || !plausible(frame.sampleIndex, seconds);
        long lost = frame.sampleIndex - accounted;
        if (restarted) {
            long byClock = Math.round(seconds * rateHz) - frame.samples;
            lost = started ? Math.max(0, byClock - (accounted - endIndex)) : 0;
        }
        started = true;
        token = frame.token;
        endIndex = frame.sampleIndex + frame.samples;
        arrivalNanos = frameArrivalNanos;
        rateHz = frame.sampleRateHz;
        lowestRateHz = Math.min(lowestRateHz, rateHz);
        if (lost < 0) {
            return ALREADY_COUNTED;
        }
        accounted = endIndex;
        return lost;
    }

    /** The frame last admitted was the first, or its index has no relation to the one before. */
    boolean restarted() {
        return restarted;
    }

    /** Gives up the samples that must have been taken since the latest frame, and returns how many more those are. */
    long overdue(long nowNanos) {
        if (!started) {
            return 0;
        }
        long taken = (long) ((nowNanos - arrivalNanos - patienceNanos) / 1e9 * lowestRateHz * CAUTION);
        long more = Math.max(0, endIndex - accounted + taken);
        accounted += more;
        return more;
    }

    private boolean plausible(long index, double seconds) {
        double late = 2 * patienceNanos / 1e9 + 1;
        return accounted - index < late * rateHz
                && index - endIndex < (seconds * BoardSettings.RATE_TOLERANCE + SLACK_SECONDS) * rateHz
                && index - endIndex > -late * rateHz;
    }
}
