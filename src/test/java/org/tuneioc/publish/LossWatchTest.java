package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;

class LossWatchTest {
    private static final long MS = 1_000_000;

    private final LossWatch watch = new LossWatch();
    private final WindowResult result = new WindowResult();
    private int losses;

    private void play(int milliseconds, Reason reason) {
        result.revolutionHz = 7.5e6;
        result.fusion.reason = reason;
        result.peak.reason = reason;
        for (int i = 0; i < milliseconds; i++) {
            result.endNanos += MS;
            losses += watch.add(result) ? 1 : 0;
        }
    }

    /** A cycle of 2 s, whose gate closes at the given time. */
    private void cycle(int lockedMs, int gateMs) {
        result.cycleStartNanos = result.endNanos;
        play(lockedMs, Reason.LOCKED);
        play(gateMs - lockedMs, Reason.NO_SIDEBAND);
        play(2000 - gateMs, Reason.NO_BEAM);
    }

    @Test
    void withAGateSpillsOfAnyLengthAreNormalButNotALossWhileItIsOpen() {
        for (int length : new int[] {1500, 300, 900, 200, 1200}) {
            cycle(length, length + 60);
        }
        assertThat(losses).isZero();

        cycle(1000, 1500);
        assertThat(losses).isEqualTo(1);
    }

    @Test
    void aSpillThatAlwaysFadesBeforeTheGateClosesIsLearned() {
        cycle(1000, 1400);
        cycle(1000, 1400);
        losses = 0;
        cycle(980, 1400);
        assertThat(losses).isZero();
    }

    @Test
    void withoutAGateTheUsualEndIsNormalAndAnEarlyOneIsNotEvenTheSecondTime() {
        var random = new SplittableRandom(1);
        for (int i = 0; i < 100; i++) {
            cycle(1100 + random.nextInt(-30, 30), 2000);
        }
        assertThat(losses).isZero();

        cycle(700, 2000);
        cycle(1100, 2000);
        cycle(700, 2000);
        assertThat(losses).isEqualTo(2);
    }

    @Test
    void withNeitherGateNorCycleStartsOnlyTheFirstPulseAndAShortOneFire() {
        for (int length : new int[] {800, 810, 790, 800, 805}) {
            play(length, Reason.LOCKED);
            play(700, Reason.NO_SIDEBAND);
        }
        assertThat(losses).isEqualTo(1);

        play(300, Reason.LOCKED);
        play(700, Reason.NO_SIDEBAND);
        assertThat(losses).isEqualTo(2);
    }

    @Test
    void everyLossOfAStoredBeamFiresButNoFlickerOrReset() {
        for (int fill = 0; fill < 3; fill++) {
            result.cycleStartNanos = result.endNanos;
            play(20_000, Reason.LOCKED);
            play(30, Reason.NO_SIDEBAND);
            play(10_000, Reason.LOCKED);
            play(300, Reason.SETTLING);
            play(10_000, Reason.LOCKED);
            assertThat(losses).isEqualTo(fill);
            play(1000, Reason.NO_SIDEBAND);
        }
        assertThat(losses).isEqualTo(3);
    }

    /** The signal vanishes 0.8 s into the third cycle, 0.3 s before its end. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onTheModelsCyclesOnlyTheTrueLossFiresInEachPlane(boolean gated) {
        var band = new Band(34.5e6, 37.5e6);
        var lostAtS = new ArrayList<Double>();
        var pipelines = new ArrayList<PlanePipeline>();
        for (Plane plane : Plane.values()) {
            var own = new LossWatch();
            PlaneSettings settings = PlaneSettings.defaults(plane);
            pipelines.add(new PlanePipeline(
                    plane, Machine.SAPT, band, () -> settings, List.of(EstimatorKind.FUSION.create()), each -> {
                        if (own.add(each)) {
                            lostAtS.add(each.endNanos / 1e9);
                        }
                    }));
        }
        BeamModel plain = BeamModel.cycles(Machine.SAPT, band, 6.25e6, 2, -15, 1);
        BeamModel model = gated ? plain.withGate() : plain;
        var block = new SampleBlock(2);
        var random = new SplittableRandom(1);
        while (model.read(block) && block.timeNanos < 4400 * MS) {
            for (float[] samples : block.timeNanos > 3800 * MS ? block.samples : new float[0][]) {
                for (int i = block.count - 1; i > 0; i--) {
                    samples[i] = random.nextBoolean() ? samples[i] : -samples[i];
                }
            }
            pipelines.forEach(pipeline -> pipeline.accept(block));
        }

        assertThat(lostAtS).hasSize(2).allSatisfy(seconds -> assertThat(seconds).isBetween(3.85, 4.0));
    }
}
