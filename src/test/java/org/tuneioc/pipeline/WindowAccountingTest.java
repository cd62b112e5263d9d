package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Reason;
import org.tuneioc.text.BadInputException;

class WindowAccountingTest {
    @Property(tries = 60, seed = "1")
    void everyWindowSentIsProcessedOrCounted(
            @ForAll @Size(max = 30) List<@IntRange(min = -900, max = 900) Integer> steps) {
        var rig = Rig.flatTop(0.68);
        rig.set(Parameter.WINDOW_MS, 0.1);
        long sent = 0;
        for (int step : steps) {
            if (step < 0) {
                rig.lose(-step, 0);
            } else {
                rig.send(step);
            }
            sent += Math.abs(step);
            assertThat(rig.pipeline.windows() + rig.pipeline.droppedWindows()).isEqualTo(sent / 410);
        }
        assertThat(rig.results).hasSize((int) rig.pipeline.windows()).allSatisfy(result -> {
            assertThat(result.startNanos % 100_000).isZero();
            assertThat(result.endNanos - result.startNanos).isEqualTo(100_000);
        });
    }

    @Test
    void aGapOfUnknownLengthDropsOnlyAnOpenWindow() {
        var rig = Rig.flatTop(0.68);
        rig.send(Rig.WINDOW);
        rig.send(Rig.WINDOW + 100, block -> block.gap = true);
        assertThat(rig.pipeline.droppedWindows()).isZero();
        rig.send(Rig.WINDOW, block -> block.gap = true);
        assertThat(rig.pipeline.droppedWindows()).isEqualTo(1);
        assertThat(rig.last().startNanos).isEqualTo(rig.block.timeNanos);
    }

    @Test
    void theGapFlagAfterAReportOfLossKeepsTheGrid() {
        var rig = Rig.flatTop(0.68);
        rig.lose(100, 0);
        rig.send(2 * Rig.WINDOW - 100, block -> block.gap = true);
        assertThat(rig.pipeline.droppedWindows()).isEqualTo(1);
        assertThat(rig.last().startNanos).isEqualTo(1_000_000);
    }

    @Test
    void aCycleStartsANewWindowAndInheritsNothing() {
        var rig = Rig.flatTop(0.68);
        rig.sendMilliseconds(30);
        rig.send(1000);
        rig.wave = rig.line(6 - 0.6, 0.3);
        rig.send(Rig.WINDOW, block -> block.cycleStart = true);
        assertThat(rig.pipeline.windows()).isEqualTo(32);
        assertThat(rig.pipeline.droppedWindows()).isZero();
        assertThat(rig.results.get(30).peak.reason).isEqualTo(Reason.BAD_WINDOW);
        assertThat(rig.results.get(30).cycleStartNanos).isEqualTo(Long.MIN_VALUE);
        WindowResult first = rig.last();
        assertThat(first.startNanos).isEqualTo(rig.block.timeNanos).isEqualTo(first.cycleStartNanos);
        assertThat(first.fusion.tune).isCloseTo(0.6, within(0.002));
        assertThat(first.fusion.timeNanos).isGreaterThan(first.startNanos);
    }

    @Property(tries = 6, seed = "2")
    void resultsDependNeitherOnBlocksNorOnTheTimeOrigin(@ForAll @IntRange(min = 1, max = 16_384) int blockLength) {
        Rig whole = ramp(0, Rig.WINDOW);
        long epochNanos = 1_800_000_000_123_456_789L;
        Rig cut = ramp(epochNanos, blockLength);
        assertThat(cut.results).hasSameSizeAs(whole.results);
        for (int i = 0; i < whole.results.size(); i++) {
            Estimate expected = whole.results.get(i).fusion;
            Estimate actual = cut.results.get(i).fusion;
            assertThat(actual.tune).isCloseTo(expected.tune, within(1e-7));
            assertThat(actual.reason).isEqualTo(expected.reason);
            assertThat(actual.timeNanos - epochNanos).isCloseTo(expected.timeNanos, within(2L));
        }
        assertThat(cut.last().fusion.reliable()).isTrue();
    }

    private static Rig ramp(long originNanos, int blockLength) {
        var rig = Rig.flatTop(0.68);
        rig.originNanos = originNanos;
        rig.slopeHzPerS = 5e6;
        for (int left = 15 * Rig.WINDOW; left > 0; left -= blockLength) {
            rig.send(Math.min(left, blockLength));
        }
        return rig;
    }

    @Test
    void aWriteTakesEffectWithTheNextWindow() {
        var rig = Rig.flatTop(0.68);
        rig.send(100);
        rig.set(Parameter.WINDOW_MS, 2);
        rig.send(3 * Rig.WINDOW - 100);
        assertThat(rig.results).extracting(result -> result.endNanos).containsExactly(1_000_000L, 3_000_000L);
        assertThat(rig.pipeline.windowSeconds()).isCloseTo(2e-3, within(1e-9));
    }

    @Test
    void anAutomaticWindowEndsAfterTenKilohertzEvenIfTheRampBeginsInsideIt() {
        var rig = Rig.flatTop(0.68);
        rig.set(Parameter.WINDOW_MS, 0);
        rig.sendMilliseconds(7);
        rig.slopeHzPerS = 1e7;
        rig.revolutionHz -= 7e-3 * rig.slopeHzPerS;
        rig.sendMilliseconds(3);
        assertThat(rig.results)
                .extracting(result -> result.endNanos)
                .containsExactly(5_000_000L, 8_000_000L, 9_000_000L, 10_000_000L);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 256})
    void aWindowBeyondTheLimitsIsRefusedAndOtherwiseUnusable(double milliseconds) {
        var rig = Rig.flatTop(0.68);
        rig.set(Parameter.WINDOW_MS, milliseconds);
        assertThatThrownBy(() -> PlanePipeline.check(rig.settings, Rig.TOP_RATE_HZ))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("64 to 1048576")
                .hasMessageContaining("from 0.0157 to 255");
        while (rig.results.isEmpty()) {
            rig.send(Rig.WINDOW);
        }
        assertThat(rig.last().fusion.reason).isEqualTo(Reason.BAD_WINDOW);
    }
}
