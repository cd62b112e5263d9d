package org.tuneioc.source.board;

import org.tuneioc.handoff.HostClock;
import org.tuneioc.handoff.StepWatch;

/**
 * Turns the board's timestamps into Unix times, by adding an offset.
 *
 * <p>The offset aims at 0 while the board claims Unix time and is within a second of this host. Otherwise it aims at
 * the least delay between stamp and arrival in the last second or two. It gets there gradually, except that it jumps
 * when far behind, or ahead by more than {@link HostClock#SET_BACK_NANOS}; only then do the times fall. A step of the
 * board's clock is taken out of the offset at once.
 */
final class BoardClock {
    private static final long SECOND = 1_000_000_000;
    private static final long STEP_NANOS = 10_000;
    private static final long FAR_NANOS = 100_000_000;
    private static final double GENTLE_SLEW = 500e-6;
    private static final double FAST_SLEW = 0.1;

    private boolean started;
    private long offset;
    private long latest = Long.MIN_VALUE;

    // Of the previous frame.
    private long boardEnd;
    private long arrival;
    private long hostOffset;

    private long leastDelay;
    private long leastDelayBefore;
    private long delayAge;

    private boolean stepped;
    private boolean jumped;

    /**
     * The Unix time of the frame's first sample.
     *
     * @param missing samples since the previous frame
     * @param restarted the board's clock may have started anew
     * @param arrivalNanos on the monotonic clock, and {@code arrivalUnixNanos} the same moment
     */
    long stamp(FrameHeader frame, long missing, boolean restarted, long arrivalNanos, long arrivalUnixNanos) {
        boolean continues = missing == 0 && !restarted && !frame.has(FrameFormat.FLAG_DISCONTINUITY);
        long duration = frame.durationNanos();
        long delay = arrivalUnixNanos - frame.timeNanos - duration;
        long expected = continues ? 0 : Math.max(0, arrivalNanos - arrival - duration);
        long advance = frame.timeNanos - boardEnd;
        long step = advance - expected;
        // Either witness of a gap's length may be off: arrivals on a busy host, samples with a clock locked to the RF.
        boolean witnessed = near(step, SECOND) || near(advance - (long) (missing * 1e9 / frame.sampleRateHz), SECOND);
        boolean moved = continues ? !near(step, STEP_NANOS + duration / 1000) : !witnessed || advance < -STEP_NANOS;
        stepped = started && !restarted && moved;
        boolean hostStepped = !near(arrivalUnixNanos - arrivalNanos - hostOffset, StepWatch.LEAST_STEP_NANOS);
        hostOffset = arrivalUnixNanos - arrivalNanos;
        trackDelay(delay, duration, !started || restarted || stepped || hostStepped);

        boolean trusted = frame.has(FrameFormat.FLAG_UNIX_TIME) && near(delay, SECOND);
        long aim = trusted ? 0 : Math.min(leastDelay, leastDelayBefore);
        if (!started) {
            offset = aim;
        } else if (stepped || restarted) {
            offset -= step;
        }
        approach(aim, duration, continues);

        started = true;
        boardEnd = frame.timeNanos + duration;
        arrival = arrivalNanos;
        return rising(frame.timeNanos + offset);
    }

    /** The board's clock stepped before the frame last stamped. */
    boolean stepped() {
        return stepped;
    }

    /** The time jumped before the frame last stamped. */
    boolean jumped() {
        return jumped;
    }

    /** A time for a report of loss, so long after the end of the last frame. */
    long afterLastFrame(long nanos) {
        return rising(boardEnd + offset + nanos);
    }

    private void trackDelay(long delay, long duration, boolean anew) {
        delayAge += duration;
        if (anew || delayAge > SECOND) {
            leastDelayBefore = anew ? delay : leastDelay;
            leastDelay = delay;
            delayAge = 0;
        }
        leastDelay = Math.min(leastDelay, delay);
    }

    private void approach(long aim, long duration, boolean continues) {
        long error = aim - offset;
        boolean setBack = error < -HostClock.SET_BACK_NANOS;
        latest = setBack ? Long.MIN_VALUE : latest;
        jumped = setBack || error > FAR_NANOS || (!continues && error > 0);
        long most = (long) Math.ceil(duration * (error < -FAR_NANOS ? FAST_SLEW : GENTLE_SLEW));
        offset += jumped ? error : Math.max(-most, Math.min(most, error));
    }

    private long rising(long time) {
        latest = Math.max(latest + 1, time);
        return latest;
    }

    private static boolean near(long value, long limit) {
        return value > -limit && value < limit;
    }
}
