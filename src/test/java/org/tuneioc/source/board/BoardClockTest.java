package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoardClockTest {
    private static final long FRAME_NANOS = 1_000_000;
    private static final long SECOND = 1_000_000_000;
    private static final long UNIX_NANOS = 1_800_000_000_000_000_000L;

    private final BoardClock clock = new BoardClock();
    private final FrameHeader frame = Frames.header(1, 1000, 0);
    private final SplittableRandom random = new SplittableRandom(1);

    private long trueNanos;
    private long hostErrorNanos;
    private long latest;
    private int steps;

    @Test
    void aBoardOnUnixTimeIsBelievedToTheNanosecond() {
        frame.flags = FrameFormat.FLAG_UNIX_TIME;
        frame.timeNanos = UNIX_NANOS;
        hostErrorNanos = 30_000_000;

        assertThat(errorAfter(3000, 0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {-200, 0, 200})
    void aFreeRunningBoardFollowsTheHostDespiteItsDriftAndTheDelays(long partsPerMillion) {
        assertThat(errorAfter(60_000, partsPerMillion)).isBetween(-500_000L, 500_000L);
        assertThat(steps).isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {-3600 * SECOND, -SECOND / 100, SECOND / 100, Long.MAX_VALUE / 2})
    void aStepOfTheBoardDoesNotShow(long stepNanos) {
        errorAfter(2000, 0);
        frame.timeNanos += stepNanos;

        assertThat(errorAfter(1, 0)).isBetween(-500_000L, 500_000L);
        assertThat(errorAfter(2000, 0)).isBetween(-500_000L, 500_000L);
        assertThat(steps).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {-SECOND * 9 / 10, SECOND / 20})
    void aSmallStepOfTheHostIsFollowedWithoutGoingBack(long stepNanos) {
        errorAfter(2000, 0);
        hostErrorNanos = stepNanos;

        assertThat(errorAfter(240_000, 0) - stepNanos).isBetween(-500_000L, 500_000L);
    }

    @ParameterizedTest
    @CsvSource({"-3600, 0", "-2, 0", "3600, 0", "-3600, 1"})
    void aLargeStepOfTheHostIsFollowedAtOnceWithAGap(long seconds, int setsTheHostRight) {
        frame.flags = setsTheHostRight * FrameFormat.FLAG_UNIX_TIME;
        frame.timeNanos = UNIX_NANOS;
        hostErrorNanos = -setsTheHostRight * seconds * SECOND;
        errorAfter(2000, 0);
        hostErrorNanos += seconds * SECOND;
        latest = 0;

        assertThat(errorAfter(1, 0) - hostErrorNanos).isBetween(-500_000L, 500_000L);
        assertThat(clock.jumped()).isTrue();
        assertThat(errorAfter(2000, 0) - hostErrorNanos).isBetween(-500_000L, 500_000L);
        assertThat(steps).isZero();
    }

    @Test
    void aFrameThatComesLateAfterAGapIsNoStep() {
        errorAfter(100, 0);
        frame.timeNanos += 5 * FRAME_NANOS;
        clock.stamp(frame, 5000, false, trueNanos + 3 * SECOND, UNIX_NANOS + trueNanos + 3 * SECOND);

        assertThat(clock.stepped()).isFalse();
    }

    /** How far the last frame's time is from the truth. */
    private long errorAfter(int frames, long driftPerFrameNanos) {
        for (int i = 0; i < frames; i++) {
            trueNanos += FRAME_NANOS;
            long arrival = trueNanos + 50_000 + (i % 10 == 5 ? random.nextLong(20_000_000) : 0);
            long time = clock.stamp(frame, 0, false, arrival, UNIX_NANOS + hostErrorNanos + arrival);
            assertThat(time).isGreaterThan(latest);
            latest = time;
            steps += clock.stepped() ? 1 : 0;
            frame.timeNanos += FRAME_NANOS + driftPerFrameNanos;
        }
        return latest - (UNIX_NANOS + trueNanos - FRAME_NANOS);
    }
}
