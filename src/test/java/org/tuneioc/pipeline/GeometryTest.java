package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.spectrum.SpectrumView;

class GeometryTest {
    @ParameterizedTest
    @CsvSource({
        // band, sample rate, f0, its slope, the sideband's n ± q, tune
        "39e6, 41e6, 4.1e6, 7.5e6, 0, 5.32, 0.68",
        "39e6, 41e6, 4.1e6, 7.5e6, 0, 5.32, 0.32",
        "34.5e6, 37.5e6, 6.25e6, 7.5e6, 0, 4.68, 0.68",
        "33.1e6, 35e6, 4.4e6, 5.2e6, 0, 6.58, 0.42",
        "31e6, 33e6, 4.4e6, 5.2e6, -1e7, 6.21, 0.21",
        "32e6, 40e6, 16e6, 4e6, 1e7, 8.667, 0.667",
        "0, 2e6, 5e6, 1.5e6, 1e7, 1.13, 0.87"
    })
    void findsTheTuneInAnyZone(
            double low, double high, double rateHz, double f0, double slope, double harmonic, double tune) {
        var rig = new Rig(new Band(low, high), rateHz);
        rig.settings = PlaneSettings.defaults(tune < 0.5 ? Plane.Y : Plane.X);
        rig.revolutionHz = f0;
        rig.slopeHzPerS = slope;
        rig.wave = rig.line(harmonic, 0.5);
        rig.sendMilliseconds(12);
        assertThat(rig.last().fusion.reliable()).isTrue();
        assertThat(rig.last().fusion.tune).isCloseTo(tune, within(3e-4));
        assertThat(rig.last().revolutionHz).isCloseTo(f0 + slope * 11.5e-3, within(1.0));
    }

    @Test
    void aClockLockedToTheRfKeepsTheSidebandInPlace() {
        var rig = new Rig(new Band(32e6, 36e6), 12e6);
        var random = new SplittableRandom(1);
        SampleBlock block = rig.block;
        long sample = 0;
        for (int frame = 0; frame < 40; frame++) {
            block.timeNanos += frame == 0 ? 0 : block.durationNanos();
            block.revolutionHz = 6e6 + 1e7 * block.timeNanos * 1e-9;
            block.revolutionSlopeHzPerS = 1e7;
            block.sampleRateHz = 2 * block.revolutionHz;
            block.count = 9000;
            for (int i = 0; i < block.count; i++) {
                block.samples[0][i] = (float) (random.nextGaussian() + 0.2 * Math.cos(Math.PI * 5.43 * sample++));
            }
            rig.pipeline.accept(block);
        }
        assertThat(rig.last().fusion.reliable()).isTrue();
        assertThat(rig.last().fusion.tune).isCloseTo(0.57, within(2e-4));
    }

    @Test
    void whereTheBandOverlapsItsAliasNothingIsReliable() {
        // The zone ends at 41 MHz, so 41.3 MHz appears at 40.7.
        var rig = new Rig(new Band(39e6, 41.5e6), Rig.TOP_RATE_HZ);
        rig.wave = Rig.spur(41.3e6, 0.3);
        rig.sendMilliseconds(30);
        assertThat(rig.fusionFrom(0)).noneMatch(Estimate::reliable);
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 300, 1024})
    void turnByTurnDataMayHaveALargeDriftingOrbit(int turns) {
        var rig = new Rig(new Band(0, 500), 1000);
        rig.revolutionHz = 1000;
        rig.set(Parameter.WINDOW_MS, turns);
        rig.wave = t -> 1e5 + 300 * t;
        rig.add(rig.line(0.5998, 3));
        rig.send(12 * turns);
        assertThat(rig.last().fusion.reliable()).isTrue();
        assertThat(rig.last().fusion.tune).isCloseTo(0.5998, within(4e-4));
    }

    @Test
    void theViewShowsALineAtItsPickupFrequencyAndTuneOnNoiseOfTheRightLevel() {
        var rig = Rig.flatTop(0.68);
        var view = new SpectrumView();
        assertThat(rig.pipeline.describe(view)).isFalse();
        rig.sendMilliseconds(30);
        assertThat(rig.pipeline.describe(view)).isTrue();
        assertThat(view.frequencyHz[highest(view.rawDb, view.rawPoints)]).isCloseTo(39.9e6, within(3e3));
        double density = Arrays.stream(view.rawDb, 0, 400)
                        .map(db -> Math.pow(10, db / 10))
                        .sum()
                / 400;
        assertThat(density * Rig.TOP_RATE_HZ / 2).isCloseTo(1, within(0.12));
        assertThat(view.tune[highest(view.folded, view.tunePoints)]).isCloseTo(0.68, within(0.003));
        assertThat(view.tune[highest(view.ema, view.tunePoints)]).isCloseTo(0.68, within(0.001));
        assertThat(view.ema[200]).as("noise, at tune 0.61").isCloseTo(1, within(0.08));
        assertThat(view.ema[800]).as("out of band, at tune 0.91").isZero();
    }

    private static int highest(double[] values, int count) {
        return IntStream.range(0, count)
                .reduce((a, b) -> values[b] > values[a] ? b : a)
                .orElseThrow();
    }
}
