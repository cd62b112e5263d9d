package org.tuneioc.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.signal.Reason;

class CycleProfileTest {
    private static final long MS = 1_000_000;
    private static final int LAG = 24;

    private final CycleProfile profile = new CycleProfile();

    /** Cycle n has the tune 0.6 + 0.01 n, and a wild, unreliable one from 10 to 20 ms. */
    private void play(int cycles, int length, int kept) {
        var result = new WindowResult();
        for (int now = 0; now <= cycles * length + LAG; now++) {
            int then = now - LAG;
            boolean reliable = then % length < 10 || then % length >= 20;
            result.startNanos = now * MS;
            result.endNanos = (now + 1) * MS;
            result.cycleStartNanos = (now - now % length) * MS;
            result.smooth.present = then >= 0;
            result.smooth.timeNanos = then * MS + MS / 2;
            result.smooth.tune = reliable ? 0.6 + 0.01 * (then / length) : 0.9;
            result.smooth.reason = reliable ? Reason.LOCKED : Reason.NO_SIDEBAND;
            profile.add(result, kept);
        }
    }

    @Test
    void averagesTheLastCyclesFromReliableResultsAtTheirOwnTimes() {
        play(5, 100, 3);
        CycleProfile.Curves curves = profile.curves();

        assertThat(curves.cycles()).isEqualTo(3);
        assertThat(curves.timeMs()).hasSize(100).startsWith(0.5, 1.5);
        for (int point : new int[] {0, 9, 20, 99}) {
            assertThat(curves.last()[point]).isCloseTo(0.64, within(1e-12));
            assertThat(curves.mean()[point]).isCloseTo(0.63, within(1e-12));
            assertThat(curves.spread()[point]).isCloseTo(0.01, within(1e-12));
        }
        assertThat(curves.mean()[15]).isNaN();
    }

    @Test
    void aCycleEndsAtMissingWindowsWhichMayHideTheNextOnesStart() {
        var result = new WindowResult();
        result.smooth.present = true;
        result.smooth.reason = Reason.LOCKED;
        for (int now = 0; now <= 200; now = now == 89 ? 110 : now + 1) {
            result.startNanos = now * MS;
            result.endNanos = (now + 1) * MS;
            result.cycleStartNanos = now < 200 ? 0 : 200 * MS;
            result.smooth.timeNanos = now * MS + MS / 2;
            result.smooth.tune = now < 100 ? 0.6 : 0.7;
            profile.add(result, 3);
        }

        assertThat(profile.curves().last()).hasSize(90).containsOnly(0.6);
    }

    @Test
    void widensItsBinsForALongCycle() {
        play(1, 5000, 3);
        CycleProfile.Curves curves = profile.curves();

        assertThat(curves.timeMs()).hasSize(1250).startsWith(2, 6);
        assertThat(curves.last()[1249]).isCloseTo(0.6, within(1e-12));
        assertThat(curves.spread()[1249]).isNaN();
    }
}
