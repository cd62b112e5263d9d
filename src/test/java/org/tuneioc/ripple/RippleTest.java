package org.tuneioc.ripple;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.evaluation.AnalysisRun;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.simulation.Curves;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;

class RippleTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** A stretch with noise of 0.001 in each window. */
    private Series series(int slots, IntToDoubleFunction tune) {
        double[] values = IntStream.range(0, slots)
                .mapToDouble(slot -> tune.applyAsDouble(slot) + 1e-3 * random.nextGaussian())
                .toArray();
        double[] weights = IntStream.range(0, slots).mapToDouble(slot -> 1).toArray();
        Trend.remove(values, weights);
        return new Series(values, weights);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void slowAndFastLinesOnAMovingTuneHaveTheirTrueAmplitudes(double coherent) {
        Programme programme = Programme.of(t -> 7.5e6, Curves.sine(0.68, 0.01, 0.5), t -> 0.4)
                .withRipple(37, 0.0012)
                .withRipple(410, 0.0008);
        BeamModel model = BeamModel.of(Machine.SAPT, new Band(39e6, 41e6), 4.1e6, 1, -8, 2, programme)
                .withCoherentShare(coherent);

        List<AnalysisRun.Row> lines =
                AnalysisRun.of(RippleAnalysis.KIND, model, 1, Machine.SAPT, PlaneSettings.defaults(Plane.X));

        assertThat(lines).hasSize(2);
        assertThat(lines.get(0).number("frequency_hz")).isCloseTo(37, within(0.2));
        assertThat(lines.get(0).number("amplitude")).isCloseTo(0.0012, within(0.00012));
        assertThat(lines.get(1).number("frequency_hz")).isCloseTo(410, within(0.2));
        assertThat(lines.get(1).number("amplitude")).isCloseTo(0.0008, within(0.00012));
    }

    @Test
    void noiseRarelyMakesALine() {
        long withLines = IntStream.range(0, 300)
                .filter(run -> !LineSearch.of(List.of(series(1000, slot -> 0.68)), 1e3)
                        .lines()
                        .isEmpty())
                .count();

        assertThat(withLines).isLessThan(7);
    }

    @Test
    void aProgrammeWithKinksAndAStepIsNoRippleHoweverOftenItRepeats() {
        List<Series> cycles = Stream.generate(() ->
                        series(600, slot -> 1e-4 * Math.min(200, slot) + (slot > 400 ? 0.005 : 0)))
                .limit(50)
                .toList();

        assertThat(LineSearch.of(cycles, 1e3).lines()).isEmpty();
    }

    @Test
    void aLineTooWeakForOneCycleShowsInManyWhateverItsPhase() {
        List<Series> cycles = Stream.generate(random::nextDouble)
                .map(phase -> series(300, slot -> 1.5e-4 * Math.sin(2 * Math.PI * (0.137 * slot + phase))))
                .limit(100)
                .toList();

        assertThat(LineSearch.of(cycles.subList(0, 1), 1e3).lines()).isEmpty();
        assertThat(LineSearch.of(cycles, 1e3).lines()).singleElement().satisfies(line -> {
            assertThat(line.hz()).isCloseTo(137, within(0.5));
            assertThat(line.amplitude()).isCloseTo(1.55e-4, within(3 * line.sigma()));
            assertThat(line.sigma()).isLessThan(1.5e-5);
        });
    }

    @Test
    void aVeryStrongLineBringsNoOthersAndTopsTheSpectrum() {
        Ripple ripple = LineSearch.of(List.of(series(2000, slot -> 0.05 * Math.sin(2 * Math.PI * 0.0503 * slot))), 1e3);

        assertThat(ripple.lines()).hasSize(1);
        assertThat(ripple.summary()).startsWith("50.3 Hz: 0.050");
        int top = IntStream.range(0, ripple.hz().length)
                .reduce((a, b) -> ripple.amplitudes()[a] > ripple.amplitudes()[b] ? a : b)
                .orElseThrow();
        assertThat(ripple.hz()[top]).isCloseTo(50.3, within(0.3));
        assertThat(ripple.amplitudes()[top]).isCloseTo(0.05, within(0.002));
        assertThat(ripple.hz()[ripple.hz().length - 1]).isCloseTo(500, within(0.5));
    }
}
