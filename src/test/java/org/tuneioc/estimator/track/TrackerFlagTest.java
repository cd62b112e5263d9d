package org.tuneioc.estimator.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.signal.Reason;

class TrackerFlagTest {
    private static Run locked(long seed) {
        var run = new Run(seed);
        run.beam.snrDb = -15;
        run.play(80);
        assertThat(run.last().track.reliable()).isTrue();
        return run;
    }

    @Test
    void neverLocksOnNoiseAndSaysHowLittleItKnows() {
        var run = new Run(1);
        run.beam.snrDb = Double.NEGATIVE_INFINITY;

        List<WindowResult> results = run.play(6000);

        assertThat(Run.tracks(results)).noneMatch(Estimate::reliable);
        assertThat(Run.smooths(results)).noneMatch(Estimate::reliable);
        assertThat(Run.share(Run.tracks(results), e -> e.reason == Reason.NO_SIDEBAND && e.sigma > 0.02))
                .isGreaterThan(0.9);
        assertThat(results).allMatch(result -> Double.isNaN(result.snrDb) && Double.isNaN(result.tuneSlopePerS));
    }

    @Test
    void dropsTheFlagWhenTheBeamIsLostAndTheSmootherDropsItAtTheLoss() {
        Run run = locked(2);
        long lossNanos = run.last().endNanos;
        run.beam.snrDb = Double.NEGATIVE_INFINITY;

        List<WindowResult> after = run.play(100);

        assertThat(Run.tracks(after.subList(5, 100))).noneMatch(Estimate::reliable);
        assertThat(Run.smooths(after)).noneMatch(e -> e.reliable() && e.timeNanos > lossNanos + 1_000_000);
        assertThat(Run.smooths(after.subList(0, 20))).allMatch(e -> e.reliable() && run.error(e) < 0.002);
    }

    @Test
    void coastsThroughABandGapWithAGrowingSigma() {
        Run run = locked(3);
        run.beam.lowestSeen = 0.75;

        List<Estimate> gap = Run.tracks(run.play(40));
        run.beam.lowestSeen = 0;
        run.play(4);

        assertThat(gap).allMatch(e -> e.reason == Reason.OUT_OF_BAND && run.error(e) < 3 * e.sigma);
        assertThat(gap.stream().map(e -> e.sigma)).isSorted().doesNotHaveDuplicates();
        assertThat(run.last().track.reliable()).isTrue();
    }

    @Test
    void doesNotTrustTheOldTuneIfTheBeamWentDuringAGap() {
        Run run = locked(4);
        run.beam.lowestSeen = 0.75;
        run.play(40);
        run.beam.lowestSeen = 0;
        run.beam.snrDb = Double.NEGATIVE_INFINITY;

        assertThat(Run.tracks(run.play(40))).noneMatch(Estimate::reliable);
    }

    @Test
    void lostWindowsCountAsTime() {
        var run = new Run(5);
        run.beam.snrDb = -10;
        run.beam.tune = seconds -> 0.6 + 0.5 * seconds;
        run.play(80);
        double sigmaBefore = run.last().track.sigma;
        run.beam.skip(20);

        run.play(1, spectrum -> {
            spectrum.afterGap = true;
            spectrum.fault = Reason.CLIPPED;
        });

        assertThat(run.error(run.last().track)).isLessThan(0.004);
        assertThat(run.last().track.sigma).isGreaterThan(3 * sigmaBefore);
    }

    @Test
    void aWindowWithAFaultIsNoEvidenceAndNeverReliable() {
        Run run = locked(6);
        run.beam.tune = seconds -> 0.69;
        run.beam.snrDb = 10;

        List<Estimate> faulty = Run.tracks(run.play(3, spectrum -> spectrum.fault = Reason.CLIPPED));
        run.beam.tune = seconds -> 0.68;
        run.beam.snrDb = -15;
        run.play(40);

        assertThat(faulty).allMatch(e -> e.reason == Reason.CLIPPED && Math.abs(e.tune - 0.68) < 0.002);
        assertThat(Run.smooths(run.results).subList(79, 84))
                .extracting(e -> e.reason)
                .containsExactly(Reason.LOCKED, Reason.CLIPPED, Reason.CLIPPED, Reason.CLIPPED, Reason.LOCKED);
    }

    @Test
    void oneWindowOfAStrongLineIsNotTakenForTheTune() {
        Run run = locked(7);
        run.beam.spurSnrDb = 20;
        run.play(1);
        run.beam.spurSnrDb = Double.NEGATIVE_INFINITY;
        run.play(30);

        assertThat(Run.tracks(run.results)).noneMatch(e -> e.reliable() && run.error(e) > 0.01);
        assertThat(run.last().track.reliable()).isTrue();
    }

    @Test
    void aLineBesideASidebandIsInterferenceAndStaysSoWithoutBeam() {
        var run = new Run(12);
        run.beam.spurSnrDb = 0;
        run.play(50);

        List<WindowResult> withBeam = run.play(50);
        run.beam.snrDb = Double.NEGATIVE_INFINITY;
        run.play(1, spectrum -> spectrum.cycleStart = true);
        List<WindowResult> without = run.play(200);

        assertThat(Run.tracks(withBeam)).allMatch(e -> e.reason == Reason.INTERFERENCE);
        assertThat(Run.tracks(without)).noneMatch(Estimate::reliable);
    }

    @ParameterizedTest
    @CsvSource({"-12, AMBIGUOUS", "-18, LOCKED"})
    void ofTwoLinesOneMustBeClearlyStronger(double otherSnrDb, Reason expected) {
        var run = new Run(13);
        run.beam.coherentShare = 1;
        run.beam.snrDb = -12;
        run.beam.spurSnrDb = otherSnrDb;
        run.play(50);

        List<Estimate> tracks = Run.tracks(run.play(300));

        assertThat(Run.share(tracks, e -> e.reason == expected)).isGreaterThan(0.8);
        assertThat(tracks).noneMatch(e -> e.reliable() && (expected != Reason.LOCKED || run.error(e) > 0.001));
    }

    @Test
    void aSidebandJustOutsideTheRangeIsNotReliable() {
        var run = new Run(8);
        run.beam.snrDb = -5;
        run.beam.highestTune = 0.674;

        List<Estimate> tracks = Run.tracks(run.play(200));

        assertThat(tracks).noneMatch(Estimate::reliable).allMatch(e -> e.tune <= 0.674);
        assertThat(Run.share(tracks, e -> e.reason == Reason.RANGE_EDGE)).isGreaterThan(0.8);
    }

    @Test
    void aNewCycleOwesNothingToTheLastAndChangesNothingOfIt() {
        Run run = locked(9);
        Run twin = locked(9);
        run.beam.tune = seconds -> 0.683;
        twin.beam.snrDb = Double.NEGATIVE_INFINITY;

        for (Run each : List.of(run, twin)) {
            each.play(1, spectrum -> spectrum.cycleStart = true);
            each.play(23);
        }

        assertThat(Run.smooths(run.results))
                .hasSize(80)
                .usingRecursiveFieldByFieldElementComparator()
                .isEqualTo(Run.smooths(twin.results));
        assertThat(run.last().smooth.reliable()).isTrue();
        assertThat(run.results.get(80).track.sigma).isGreaterThan(0.001);
        assertThat(Run.tracks(twin.results.subList(80, 104))).noneMatch(Estimate::reliable);
    }

    @Test
    void resetForgetsTheLockAndTheBacklog() {
        Run run = locked(10);

        run.tracker.reset();
        run.play(1);

        assertThat(run.last().track.reliable()).isFalse();
        assertThat(run.last().smooth.present).isFalse();
    }

    @Test
    void keepsItsLockWhenTheRangeIsNarrowedAroundTheTune() {
        Run run = locked(11);
        run.beam.lowestTune = 0.62;
        run.beam.highestTune = 0.75;

        assertThat(Run.tracks(run.play(30))).allMatch(e -> e.reliable() && run.error(e) < 0.003);
    }
}
