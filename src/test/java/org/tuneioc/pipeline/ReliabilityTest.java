package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;

/** On the beam model's Schottky sidebands, at the paper's -20 dB unless stated. */
class ReliabilityTest {
    private final Rig rig = new Rig(Rig.TOP_BAND, Rig.TOP_RATE_HZ);

    /** Adds {@link Rig#wave}, in units of the model's noise, to the model's samples. */
    private void play(Programme programme, double snrDb, double seconds, Consumer<SampleBlock> change) {
        try (var model = BeamModel.of(Machine.SAPT, Rig.TOP_BAND, Rig.TOP_RATE_HZ, 1, snrDb, 3, programme)) {
            SampleBlock block = rig.block;
            double rms = Double.NaN;
            while (model.read(block) && block.timeNanos < seconds * 1e9) {
                float[] x = block.samples[0];
                rms = rms > 0
                        ? rms
                        : Math.sqrt(IntStream.range(0, 1000)
                                        .mapToDouble(i -> x[i] * x[i])
                                        .sum()
                                / 1000);
                long first = Math.round(block.timeNanos * 1e-9 * Rig.TOP_RATE_HZ);
                for (int i = 0; i < block.count; i++) {
                    x[i] += (float) (rms * rig.wave.applyAsDouble((first + i) / Rig.TOP_RATE_HZ));
                }
                change.accept(block);
                rig.pipeline.accept(block);
            }
        }
    }

    private void play(DoubleUnaryOperator tune, double snrDb) {
        play(Programme.of(t -> Rig.TOP_HZ, tune, t -> 0.4), snrDb, 0.25, block -> {});
    }

    private static Programme noBeam(DoubleUnaryOperator revolutionHz) {
        return Programme.of(revolutionHz, t -> 0.68, t -> 0.4).withIntensity(t -> 0);
    }

    private static double error(Estimate estimate, DoubleUnaryOperator tune) {
        return Math.abs(estimate.tune - tune.applyAsDouble(estimate.timeNanos * 1e-9));
    }

    private void assertNeverWrongAndMostlyReliable(DoubleUnaryOperator tune, double share) {
        List<Estimate> settled = rig.fusionFrom(50);
        assertThat(settled).allMatch(fusion -> !fusion.reliable() || error(fusion, tune) < 0.01);
        assertThat(settled.stream().filter(Estimate::reliable).count() / (double) settled.size())
                .isGreaterThan(share);
    }

    @Test
    void followsAMovingTuneThatPeakDetectionLoses() {
        DoubleUnaryOperator tune = t -> 0.68 + 0.02 * Math.sin(2 * Math.PI * t / 0.35);
        play(tune, -20);
        assertNeverWrongAndMostlyReliable(tune, 0.95);
        List<WindowResult> settled = rig.results.subList(50, 250);
        assertThat(settled.stream().mapToDouble(r -> error(r.fusion, tune)).sum() / 200)
                .isLessThan(0.0015);
        assertThat(settled.stream().mapToDouble(r -> error(r.peak, tune)).sum() / 200)
                .isGreaterThan(0.01);
        assertThat(settled).allMatch(r -> r.emaWeight > 0 && Math.abs(r.emaWeight + r.wlcWeight - 1) < 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"0.63, -20", "0.665, -20", "0.665, -5"})
    void aTuneInTransitIsNotReliable(double after, double snrDb) {
        DoubleUnaryOperator tune = t -> t < 0.15 ? 0.68 : after;
        play(tune, snrDb);
        assertNeverWrongAndMostlyReliable(tune, 0.8);
    }

    @Test
    void aTuneTooFastForTheFiltersIsReliableOnlyWhereItIsRight() {
        DoubleUnaryOperator tune = t -> 0.68 + 0.03 * Math.sin(2 * Math.PI * t / 0.06);
        play(tune, -10);
        assertThat(rig.fusionFrom(50)).anyMatch(fusion -> error(fusion, tune) > 0.01);
        assertNeverWrongAndMostlyReliable(tune, 0.1);
    }

    @Test
    void aTuneBeyondTheSearchRangeIsNotReliable() {
        rig.set(Parameter.TUNE_MIN, 0.688);
        play(t -> 0.68, -5);
        assertThat(rig.fusionFrom(0)).noneMatch(Estimate::reliable).anyMatch(f -> f.reason == Reason.RANGE_EDGE);
    }

    @Test
    void aBurstOfNoiseIsNotTakenForBeam() {
        var random = new SplittableRandom(2);
        rig.wave = t -> t > 0.1 && t < 0.15 ? 5 * random.nextGaussian() : 0;
        play(t -> 0.68, -20);
        assertNeverWrongAndMostlyReliable(t -> 0.68, 0.55);
        assertThat(rig.fusionFrom(120).subList(0, 35)).noneMatch(Estimate::reliable);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.7, 0", "-0.7, 0", "0, -0.4"})
    void noBeamIsNeverReliableOnAFlatSlopingOrResonantFloor(float oneBack, float twoBack) {
        play(noBeam(t -> Rig.TOP_HZ), -20, 0.4, block -> {
            float[] x = block.samples[0];
            for (int i = 2; i < block.count; i++) {
                x[i] += oneBack * x[i - 1] + twoBack * x[i - 2];
            }
        });
        assertThat(rig.fusionFrom(0)).hasSize(400).noneMatch(Estimate::reliable);
    }

    @Test
    void aSpurBesideASidebandIsInterferenceUntilItIsExcluded() {
        rig.wave = Rig.spur(39.3e6, 1.4);
        play(t -> 0.68, -20);
        assertThat(rig.fusionFrom(50)).allMatch(fusion -> fusion.reason == Reason.INTERFERENCE);
        rig.results.clear();
        rig.set(Parameter.EXCLUDE_LINES, 1);
        play(t -> 0.68, -20);
        assertNeverWrongAndMostlyReliable(t -> 0.68, 0.95);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e7})
    void aSpurSeenDuringARampIsNotBeamThenOrLater(double slopeHzPerS) {
        rig.wave = Rig.spur(40.4e6, 1);
        play(noBeam(t -> Math.min(Rig.TOP_HZ, 7.4e6 + slopeHzPerS * t)), -20, 0.2, block -> {});
        assertThat(rig.fusionFrom(30)).noneMatch(Estimate::reliable);
    }

    @Test
    void theTuneIsMeasuredBesideASpurWhileF0Ramps() {
        rig.wave = Rig.spur(40.7e6, 1);
        play(Programme.of(t -> 7.4e6 + 5e5 * t, t -> 0.68, t -> 0.4), -18, 0.25, block -> {});
        assertNeverWrongAndMostlyReliable(t -> 0.68, 0.85);
    }

    @Test
    void twoLinesOfLikeHeightAreAmbiguous() {
        rig.wave = rig.line(5.32, 0.5);
        rig.add(rig.line(5.4, 0.5));
        rig.sendMilliseconds(40);
        assertThat(rig.fusionFrom(10)).allMatch(fusion -> fusion.reason == Reason.AMBIGUOUS);
    }

    @Test
    void oneFalseReadingOfF0DoesNotMakeTheTuneASpur() {
        rig.wave = rig.line(5.32, 0.3);
        rig.sendMilliseconds(10);
        rig.send(Rig.WINDOW, block -> block.revolutionHz *= 1.005);
        rig.sendMilliseconds(30);
        assertThat(rig.last().fusion.reliable()).isTrue();
    }

    @Test
    void theStrongestLineWinsThoughItsSkirtsFillTheBand() {
        rig.wave = rig.line(5.32007, 100);
        rig.add(rig.line(5.4, 20));
        rig.sendMilliseconds(30);
        assertThat(rig.fusionFrom(3)).allMatch(fusion -> fusion.reliable() && Math.abs(fusion.tune - 0.68) < 3e-4);
    }

    @Test
    void aWeakTuneIsFoundSoonAfterAnExciterStops() {
        rig.wave = rig.line(5.4, 30);
        rig.sendMilliseconds(30);
        rig.wave = rig.line(5.32, 0.3);
        rig.sendMilliseconds(35);
        assertThat(rig.last().fusion.reliable()).isTrue();
        assertThat(rig.last().fusion.tune).isCloseTo(0.68, within(0.002));
    }
}
