package org.tuneioc.estimator.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;

class TrackerAccuracyTest {
    @ParameterizedTest
    @CsvSource({
        "0.68, -20, 0.005, 0,   0.0016, 0.00085",
        "0.31, -10, 0.005, 0,   0.0004, 0.0002",
        "0.68, -20, 0.005, 0.3, 0.0002, 0.0001",
        "0.85, -20, 0.002, 0,   0.0007, 0.00035",
        "0.12, -15, 0.010, 0,   0.0014, 0.0007"
    })
    void learnsTheSidebandAndGivesAnHonestSigma(
            double tune, double snrDb, double width, double coherent, double trackLimit, double smoothLimit) {
        var run = new Run(1);
        run.beam.lowestTune = tune < 0.5 ? 0.01 : 0.51;
        run.beam.highestTune = run.beam.lowestTune + 0.48;
        run.beam.tune = SyntheticBeam.wobble(tune);
        run.beam.snrDb = snrDb;
        run.beam.width = width;
        run.beam.coherentShare = coherent;
        run.play(75);

        List<WindowResult> settled = run.play(1400);

        assertThat(run.meanError(Run.tracks(settled))).isLessThan(trackLimit);
        assertThat(run.meanError(Run.smooths(settled))).isLessThan(smoothLimit);
        assertHonest(run, Run.tracks(settled));
        assertHonest(run, Run.smooths(settled));
        assertThat(mean(settled, result -> result.snrDb)).isCloseTo(snrDb, within(0.7));
        double rms = width * Math.sqrt(1 - coherent);
        assertThat(mean(settled, result -> result.sidebandWidth)).isCloseTo(rms, within(0.15 * rms));
    }

    private static void assertHonest(Run run, List<Estimate> estimates) {
        double stated = estimates.stream().mapToDouble(e -> e.sigma * e.sigma).sum();
        double actual =
                estimates.stream().mapToDouble(e -> Math.pow(run.error(e), 2)).sum();
        assertThat(Math.sqrt(stated / actual)).isLessThan(2.5);
        assertThat(Run.share(estimates, e -> run.error(e) <= 2 * e.sigma)).isGreaterThan(0.88);
        assertThat(Run.share(estimates, Estimate::reliable)).isGreaterThan(0.95);
    }

    private static double mean(List<WindowResult> results, ToDoubleFunction<WindowResult> figure) {
        return results.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    @Test
    void smootherHoldsASidebandAtMinus25Db() {
        var run = new Run(2);
        run.beam.tune = SyntheticBeam.wobble(0.68);
        run.beam.snrDb = -25;
        run.play(100);

        List<Estimate> smooths = Run.smooths(run.play(3500));

        assertThat(Run.share(smooths, e -> run.error(e) <= 0.01)).isGreaterThan(0.95);
        assertThat(Run.share(smooths, e -> e.reliable() && run.error(e) > 0.01)).isLessThan(0.003);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0005, 0.02})
    void needsNoGoodGuessOfTheWidth(double expectedWidth) {
        var run = new Run(5);
        run.beam.tune = SyntheticBeam.wobble(0.68);
        run.beam.expectedWidth = expectedWidth;
        run.play(100);

        List<Estimate> tracks = Run.tracks(run.play(700));

        assertThat(run.meanError(tracks)).isLessThan(0.0016);
        assertHonest(run, tracks);
    }

    @Test
    void doesNotTakeAStrongSatelliteForTheTune() {
        var run = new Run(6);
        run.beam.snrDb = -10;
        run.beam.coherentShare = 0.12;
        run.beam.lineOffset = 0.002;
        run.play(75);

        assertThat(run.meanError(Run.smooths(run.play(300)))).isLessThan(0.0005);
    }

    @Test
    void followsAFastSweepAndReportsItsSlope() {
        var run = new Run(3);
        run.beam.snrDb = -10;
        run.beam.tune = seconds -> 0.55 + 2 * seconds;
        run.play(30);

        List<WindowResult> settled = run.play(150);

        assertThat(run.meanError(Run.tracks(settled))).isLessThan(0.0006);
        assertThat(mean(settled, result -> result.tuneSlopePerS)).isCloseTo(2, within(0.1));
    }

    @Test
    void recoversFromAJumpAndTheSmootherMarksNoWrongTuneReliable() {
        int late = 0;
        for (int seed = 0; seed < 10; seed++) {
            var run = new Run(seed);
            run.beam.tune = seconds -> seconds < 0.1 ? 0.68 : 0.63;
            run.play(100);

            List<WindowResult> after = run.play(80);

            late += (int)
                    Run.tracks(after).stream().filter(e -> run.error(e) > 0.005).count();
            assertThat(Run.smooths(after)).noneMatch(e -> e.reliable() && run.error(e) > 0.01);
            assertThat(run.last().track.reliable()).isTrue();
        }
        assertThat(late / 10.0).isLessThan(10);
    }

    @Test
    void followsAStrongLineInLongWindowsThroughAStepToAWeakOne() {
        var run = new Run(4);
        run.beam.windowNanos = 130_000;
        run.beam.binsPerCell = 1;
        run.beam.coherentShare = 1;
        run.beam.snrDb = 35;
        run.play(9);
        assertThat(run.last().track.reliable()).isTrue();
        assertThat(run.last().track.tune).isCloseTo(0.68, within(0.0003));

        run.beam.snrDb = -7;
        run.beam.tune = seconds -> 0.668;
        run.play(4);

        assertThat(Run.tracks(run.play(40))).allMatch(e -> e.reliable() && run.error(e) < 0.0005);
        assertThat(run.play(40)).allMatch(result -> Math.abs(result.snrDb + 7) < 2);
    }
}
