package org.tuneioc.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.signal.Plane;
import org.tuneioc.simulation.Setup;
import org.tuneioc.source.model.Sidebands;

class EvaluationTest {
    @Test
    void theFiguresAreOfTheAbsoluteErrorAndAMissingTuneIsAMiss() {
        Figures figures = Figures.of(new double[] {0.0005, 0.0035, 0.020, Double.NaN});

        assertThat(figures.mean()).isCloseTo(0.008, within(1e-12));
        assertThat(figures.deviation()).isCloseTo(0.008573, within(1e-6));
        assertThat(figures.finePercent()).isEqualTo(25);
        assertThat(figures.coarsePercent()).isEqualTo(50);
    }

    @Test
    void aDisturbanceIsLeftOutOfTheFiguresButNotOutOfTheCountOfWrongTunes() {
        List<Trial.Point> run = IntStream.range(0, 350)
                .mapToObj(ms -> new Trial.Point(
                        (ms + 0.5) * 1e-3,
                        (ms + 1) * 1e-3,
                        0.7,
                        ms >= 150 && ms < 220 && ms != 205 ? 0.1 : 0.002,
                        ms % 2 == 0 ? 0.0009 : 0.0011,
                        ms < 153 || ms >= 220))
                .toList();

        Score score = Score.of(List.of(run), new Case.Disturbance(0.15, 0.2));

        assertThat(score.figures().mean()).isCloseTo(0.002, within(1e-12));
        assertThat(score.reliablePercent()).isEqualTo(100);
        assertThat(score.coveredPercent()).isCloseTo(50, within(0.5));
        assertThat(score.wrongReliable()).isEqualTo(3);
        assertThat(score.recoveryMs()).isCloseTo(21, within(1e-9));
        assertThat(Score.of(List.of(run.subList(0, 225)), new Case.Disturbance(0.15, 0.2))
                        .recoveryMs())
                .isInfinite();
    }

    /** With this seed, the floor of the first windows is so far off that noise at 0.902 reaches 6 sigma. */
    @Test
    void aFloorOfFewWindowsMakesNoLockButARealSidebandStillDoes() {
        Setup setup = Scenarios.select(List.of("1b")).get(0).setup().apply(0).seconds(0.04);

        List<Trial.Point> fused = Trial.run(setup, 66).of(Method.FUSION);

        assertThat(fused.get(7).tune()).isCloseTo(0.902, within(0.002));
        assertThat(fused).filteredOn(Trial.Point::reliable).isNotEmpty().allMatch(point -> point.error() < 0.01);
    }

    @Test
    void allSixScenariosKeepASidebandInBand() {
        assertThat(Scenarios.ALL.stream().map(c -> c.id().charAt(0)).distinct())
                .containsExactly('1', '2', '3', '4', '5', '6');
        for (Case scenario : Scenarios.ALL) {
            for (int run = 0; run < 4; run++) {
                Setup setup = scenario.setup().apply(run);
                assertThat(IntStream.range(0, 350)
                                .mapToDouble(ms -> ms * 1e-3)
                                .allMatch(t -> Sidebands.anyIn(
                                        setup.band(),
                                        setup.programme().revolutionHzAt(t),
                                        setup.programme().tuneAt(Plane.X, t))))
                        .as(scenario.id())
                        .isTrue();
            }
        }
    }

    @Test
    void theTuneShiftIsMeasuredBetterThanByPeakDetectionAndPrintedBesideThePaper(@TempDir Path directory)
            throws IOException {
        var progress = new ArrayList<Double>();

        Evaluation evaluation = Evaluation.run(List.of("1B"), 2, 11, 400, progress::add);
        evaluation.writeCsv(directory);

        Map<String, Double> mean = Files.readAllLines(directory.resolve("results.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(cells -> cells[1], cells -> Double.parseDouble(cells[2])));
        assertThat(mean.get("peak")).isGreaterThan(0.01);
        assertThat(mean.get("fusion")).isLessThan(mean.get("fusion-late")).isLessThan(0.0023);
        assertThat(mean.get("smooth")).isLessThan(mean.get("track")).isLessThan(0.0023);
        assertThat(evaluation.table())
                .containsPattern("1b Tune shift \\| peak .* 0.0775 \\| 0.0929 \\| +5.6 \\| +37.7");
        assertThat(progress).containsExactly(0.5, 1.0);
    }

    @Test
    void theTrackersErrorBarsCoverAStrongBunchedBeamAndAreNotGenerousOnACoherentLine() {
        for (Case scenario : Scenarios.select(List.of("4c", "3a"))) {
            List<Trial> trials = IntStream.range(0, 3)
                    .mapToObj(run -> Trial.run(scenario.setup().apply(run).particles(400), 900 + run))
                    .toList();

            Score track = Outcome.of(scenario, trials).scores().get(Method.TRACK);

            assertThat(track.coveredPercent()).as(scenario.id()).isBetween(86.0, 99.0);
        }
    }

    @Test
    void theOpticsAreScoredAgainstTheBeamAndNotTheDesign() {
        OpticsCase positive = OpticsCase.ALL.get(5);

        List<List<String>> rows = positive.score(List.of(positive.run(1, Setup.DEFAULT_PARTICLES)));

        assertThat(rows.get(0)).startsWith("coasting", "chromaticity", "0.800").hasSameSizeAs(OpticsCase.HEADINGS);
        assertThat(Double.parseDouble(rows.get(0).get(3))).isCloseTo(0.8, within(0.12));
        assertThat(rows.get(2)).containsExactly("coasting", "synchrotron_tune", "", "", "", "", "0", "", "");
    }

    @Test
    void anUnknownScenarioIsRefused() {
        assertThatThrownBy(() -> Scenarios.select(List.of("7"))).hasMessageContaining("choose 1 to 6");
    }
}
