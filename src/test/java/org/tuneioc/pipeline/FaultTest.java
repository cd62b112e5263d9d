package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.spectrum.SpectrumView;

class FaultTest {
    record Fault(Consumer<SampleBlock> damage, Reason reason) {}

    static List<Named<Fault>> faults() {
        return List.of(
                fault("clipping", block -> block.clippedChannels = 1, Reason.CLIPPED),
                fault("NaN", block -> block.samples[0][9] = Float.NaN, Reason.CLIPPED),
                fault("infinity", block -> block.samples[0][0] = Float.NEGATIVE_INFINITY, Reason.CLIPPED),
                fault("overflow", block -> block.samples[0][9] = 1e30f, Reason.CLIPPED),
                fault("zeros", block -> Arrays.fill(block.samples[0], 0), Reason.NO_DATA),
                fault("a stuck ADC", block -> Arrays.fill(block.samples[0], 123.4f), Reason.NO_DATA),
                fault("no f0", block -> block.revolutionHz = Double.NaN, Reason.BAD_F0),
                fault("f0 of 0", block -> block.revolutionHz = 0, Reason.BAD_F0),
                fault("tiny f0", block -> block.revolutionHz = 1e-3, Reason.BAD_F0),
                fault("huge f0", block -> block.revolutionHz = 1e300, Reason.BAD_F0),
                fault("a wild step", block -> block.revolutionHz = 7e6, Reason.BAD_F0),
                fault("a wild slope", block -> block.revolutionSlopeHzPerS = -2.5e9, Reason.BAD_F0),
                fault("no slope", block -> block.revolutionSlopeHzPerS = Double.NaN, Reason.BAD_F0));
    }

    private static Named<Fault> fault(String name, Consumer<SampleBlock> damage, Reason reason) {
        return Named.of(name, new Fault(damage, reason));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultMarksTheResultsOfItsOwnTimeAndLeavesNoTrace(Fault fault) {
        var rig = Rig.flatTop(0.68);
        rig.sendMilliseconds(40);
        rig.send(Rig.WINDOW, fault.damage());
        rig.send(Rig.WINDOW, fault.damage());
        assertThat(rig.last().peak.reason).isEqualTo(fault.reason());
        rig.sendMilliseconds(30);
        assertThat(rig.fusionFrom(5)).allSatisfy(fusion -> {
            boolean during = fusion.timeNanos >= 40_000_000 && fusion.timeNanos < 42_000_000;
            assertThat(fusion.reason).isEqualTo(during ? fault.reason() : Reason.LOCKED);
            assertThat(fusion.tune).isCloseTo(0.68, within(0.001));
        });
        assertThat(rig.fusionFrom(5)).anyMatch(fusion -> fusion.reason == fault.reason());
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultFromTheFirstSampleOnCanBeDisplayedAndIsSurvived(Fault fault) {
        var rig = Rig.flatTop(0.68);
        rig.set(Parameter.EXCLUDE_LINES, 1);
        rig.add(Rig.spur(40.5e6, 2));
        rig.send(Rig.WINDOW, fault.damage());
        var view = new SpectrumView();
        assertThat(rig.pipeline.describe(view)).isTrue();
        assertThat(Arrays.stream(view.ema)).allMatch(Double::isFinite);
        assertThat(Arrays.stream(view.rawDb)).allMatch(Double::isFinite);
        assertThat(rig.last().fusion.reliable()).isFalse();
        rig.sendMilliseconds(50);
        assertThat(rig.last().fusion.reliable()).isTrue();
        assertThat(rig.last().fusion.tune).isCloseTo(0.68, within(0.001));
    }

    @Test
    void afterALongGapOldEvidenceCountsForNothing() {
        var rig = Rig.flatTop(0.68);
        rig.sendMilliseconds(30);
        rig.wave = t -> 0;
        rig.lose(50 * Rig.WINDOW, 0);
        rig.sendMilliseconds(30);
        assertThat(rig.fusionFrom(30)).hasSize(30).allMatch(f -> !f.reliable() && f.timeNanos > 80_000_000);
    }

    @Test
    void aShortGapCostsOnlyItsOwnTime() {
        var rig = Rig.flatTop(0.68);
        rig.sendMilliseconds(40);
        rig.lose(3 * Rig.WINDOW, 0);
        rig.sendMilliseconds(30);
        assertThat(rig.fusionFrom(5))
                .anyMatch(fusion -> fusion.reason == Reason.NO_DATA)
                .allMatch(f -> f.reliable() == (f.timeNanos < 40_000_000 || f.timeNanos > 43_000_000));
    }

    @Test
    void timestampsRiseThroughChangesOfLatencyResetsAndAClockStep() {
        var rig = Rig.flatTop(0.68);
        rig.sendMilliseconds(100);
        assertThat(rig.last().endNanos - rig.last().fusion.timeNanos).isCloseTo(12_500_000L, within(10_000L));
        List<Runnable> changes = List.of(
                () -> rig.set(Parameter.MEDIAN_WINDOW, 101),
                () -> rig.set(Parameter.EMA_ALPHA, 0.001),
                () -> rig.set(Parameter.MEDIAN_WINDOW, 2),
                () -> rig.set(Parameter.EMA_ALPHA, 1),
                () -> rig.set(Parameter.TUNE_MAX, 0.7),
                rig.pipeline::reset,
                () -> rig.originNanos -= 3_000_000);
        for (Runnable change : changes) {
            change.run();
            rig.sendMilliseconds(10);
            assertThat(rig.last().fusion.reliable()).isTrue();
        }
        assertThat(rig.results.get(0).fusion.timeNanos).isPositive();
        assertThat(rig.results.stream().map(r -> r.fusion.timeNanos).toList())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(rig.results.stream().map(r -> r.peak.timeNanos).toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }
}
