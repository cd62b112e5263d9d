package org.tuneioc.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.kernel.Sums;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

class SpectrumAnalyserTest {
    private final SplittableRandom random = new SplittableRandom(4);
    private final SampleWindow window = new SampleWindow();
    private PlaneSettings settings = PlaneSettings.defaults(Plane.X);
    private SpectrumAnalyser analyser = new SpectrumAnalyser(Plane.X, Machine.SAPT, new Band(32e6, 40e6));

    /** A millisecond of unit noise and a wave. */
    private FoldedSpectrum analyse(double rateHz, double f0, double slope, IntToDoubleFunction wave) {
        var samples = new float[(int) (rateHz * 1e-3)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (random.nextGaussian() + wave.applyAsDouble(i));
        }
        window.begin(samples.length);
        window.append(samples, 0, samples.length, rateHz, f0 / rateHz, slope / rateHz / rateHz);
        return analyser.analyse(window, settings);
    }

    private static double chirp(double harmonic, double f0, double slope, int sample) {
        double t = sample / 16e6;
        return Math.cos(2 * Math.PI * harmonic * t * (f0 + slope * t / 2) + 2);
    }

    private static double excess(FoldedSpectrum folded, int from, int to) {
        return Sums.of(folded.power, from, to) - Sums.of(folded.looks, from, to);
    }

    @ParameterizedTest
    @CsvSource({"32e6, 40e6, 16e6, 4e6, 1e7", "34.5e6, 37.5e6, 6.25e6, 4e6, 0"})
    void onNoiseTheMeanAndVarianceOfPowerAreTheLooks(double low, double high, double rateHz, double f0, double slope) {
        analyser = new SpectrumAnalyser(Plane.X, Machine.SAPT, new Band(low, high));
        double looks = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < 60; i++) {
            FoldedSpectrum folded = analyse(rateHz, f0, slope, sample -> 0);
            looks += Sums.of(folded.looks, 0, folded.cells);
            for (int cell = 0; cell < folded.cells; cell += 64) {
                double excess = excess(folded, cell, cell + 64);
                sum += excess;
                squares += excess * excess;
            }
        }
        assertThat(looks / 60).isBetween(0.9 * (high - low) * 1e-3, (high - low) * 1e-3);
        assertThat(sum / looks).isCloseTo(0, within(0.01));
        assertThat(squares / looks).isCloseTo(1, within(0.15));
    }

    @Test
    void aCoherentLineKeepsItsPowerAndIsResolved() {
        double total = 0;
        for (int i = 0; i < 20; i++) {
            FoldedSpectrum folded = analyse(16e6, 7.5e6, 0, sample -> 0.2 * chirp(4.68, 7.5e6, 0, sample));
            total += excess(folded, 678, 682);
            assertThat(folded.lineWidth).isLessThan(folded.cellWidth / 2);
        }
        assertThat(total / 20 / (0.04 / 4 * 16_000)).isBetween(0.85, 1.05);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e7})
    void revolutionHarmonics40DbOverTheNoiseLeaveNothing(double slope) {
        FoldedSpectrum folded =
                analyse(16e6, 4.3e6, slope, i -> 140 * (chirp(8, 4.3e6, slope, i) + chirp(9, 4.3e6, slope, i)));
        var view = new SpectrumView();
        analyser.describe(view);
        assertThat(folded.fault).isNull();
        assertThat(Arrays.stream(view.rawDb, 0, view.rawPoints).max().orElseThrow())
                .isLessThan(-69 + 7);
    }

    @Test
    void onlyAsManyLinesAsAskedForAreExcludedAndTheStrongestFirst() {
        IntToDoubleFunction lines =
                i -> 9 * chirp(5, 7.5e6, 0, i) + 6 * chirp(4.60003, 7.5e6, 0, i) + 0.5 * chirp(4.80007, 7.5e6, 0, i);
        for (int excluded = 0; excluded <= 2; excluded++) {
            settings = settings.with(Parameter.EXCLUDE_LINES, excluded);
            analyser.reset();
            FoldedSpectrum folded = analyse(16e6, 7.5e6, 0, lines);
            assertThat(excess(folded, 355, 365) > 20).as("0.6 remains").isEqualTo(excluded < 1);
            assertThat(excess(folded, 1155, 1165) > 20).as("0.8 remains").isEqualTo(excluded < 2);
        }
    }

    @Test
    void widthsFollowFromTheMachine() {
        var bunched = new SidebandWidths(Machine.SAPT, Plane.X);
        assertThat(bunched.width(5.32, -1, 7.5e6)).isCloseTo(0.00529, within(1e-5));
        assertThat(bunched.width(4.68, 1, 7.5e6)).isCloseTo(0.00134, within(1e-5));
        var optics = new Machine.Optics(1.68, -1.46);
        for (boolean isBunched : new boolean[] {true, false}) {
            var cold = new SidebandWidths(new Machine(24.6, 0.3175, 1e-4, 1e-3, isBunched, optics, optics), Plane.X);
            assertThat(cold.width(5.32, -1, 7.5e6)).isCloseTo(isBunched ? 0.001 : 0.000407, within(1e-5));
        }
    }
}
