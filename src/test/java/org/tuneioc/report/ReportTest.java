package org.tuneioc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.estimator.fusion.FusionEstimator;
import org.tuneioc.estimator.track.Tracker;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.spectrum.SpectrumView;
import org.tuneioc.web.Chromium;

class ReportTest {
    private static final Band BAND = new Band(34.5e6, 37.5e6);
    private static final Map<Plane, PlaneSettings> SETTINGS =
            Map.of(Plane.X, PlaneSettings.defaults(Plane.X), Plane.Y, PlaneSettings.defaults(Plane.Y));

    @TempDir
    Path folder;

    @Test
    void aBrowserShowsTheModelsTunesFromTheFileAlone() throws IOException {
        String title = "</script><!-- $1 \\ {{data}} <b>é";
        BeamModel model = BeamModel.cycles(Machine.SAPT, BAND, 6.25e6, 2, -10, 1);
        var report = new Report(title, model.info(), Machine.SAPT, SETTINGS);
        List<PlanePipeline> pipelines = new ArrayList<>();
        var view = new SpectrumView();
        for (Plane plane : Plane.values()) {
            List<Estimator> estimators = List.of(new FusionEstimator(), new Tracker());
            pipelines.add(new PlanePipeline(
                    plane, Machine.SAPT, BAND, () -> SETTINGS.get(plane), estimators, result -> {
                        report.add(plane, result);
                        if (report.wantsSpectrum(plane, result)
                                && pipelines.get(plane.channel()).describe(view)) {
                            report.addSpectrum(plane, view);
                        }
                    }));
        }
        var block = new SampleBlock(2);
        while (model.read(block) && block.timeNanos < 1_300_000_000L) {
            pipelines.forEach(pipeline -> pipeline.accept(block));
        }
        Path file = folder.resolve("report.html");
        report.write(file);

        try (var browser = new Chromium(folder)) {
            browser.open(file.toUri());
            browser.eventually().until(() -> browser.points("#plane-Y .tune") > 300);
            assertThat(browser.text("#title")).isEqualTo(title);
            assertThat(browser.text("#origin")).isEqualTo("SIMULATED DATA");
            assertThat(browser.text("#resonance")).contains("3Qx = 5");
            assertThat(browser.text("#parameters")).contains("TUNE_MIN 0.51 0.01");
            assertThat(List.of("#plane-X .cycle", "#plane-X .weights", "#diagram"))
                    .allSatisfy(chart -> assertThat(browser.points(chart)).isGreaterThan(300));
            assertThat(browser.painted("#plane-X .waterfall", "r < 60 && b > r + 30"))
                    .as("noise floor")
                    .isGreaterThan(0.3);
            assertThat(browser.painted("#plane-X .waterfall", "g > 170 && g > b + 40"))
                    .as("sideband")
                    .isPositive();
            assertThat(browser.downloadCsv().stream()
                            .filter(row ->
                                    row.get(1).equals("smooth") && row.get(5).equals("1")))
                    .hasSizeGreaterThan(600)
                    .filteredOn(row -> Math.abs(Double.parseDouble(row.get(2)) - 0.8) < 0.1)
                    .hasSize(400)
                    .allSatisfy(row -> assertThat(Double.parseDouble(row.get(3)))
                            .isCloseTo(
                                    model.trueTune(Plane.valueOf(row.get(0)), Double.parseDouble(row.get(2))),
                                    within(0.005)));
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void aRecordingTenTimesAsLongGivesNoLargerFile() throws IOException {
        long brief = Files.size(steady(2 * Trace.MOST_POINTS));
        assertThat(Files.size(steady(20 * Trace.MOST_POINTS))).isLessThan(brief * 5 / 4);
    }

    @Test
    void thinningKeepsRealValuesAndHidesNoDropOut() {
        var thinned = new Trace(2);
        var estimate = new Estimate();
        estimate.present = true;
        int windows = 5 * Trace.MOST_POINTS;
        Set<Integer> dropOuts = Set.of(3, 20_001, 50_007, windows - 1);
        for (int i = 0; i < windows; i++) {
            estimate.timeNanos = i * 1_000_000L;
            estimate.tune = i;
            estimate.reason = dropOuts.contains(i) ? Reason.CLIPPED : Reason.LOCKED;
            thinned.add(estimate, 0, 0);
        }
        assertThat(thinned.stride()).isEqualTo(8);
        assertThat(thinned.reliableTunes().getCount()).isEqualTo(windows - dropOuts.size());
        assertThat(thinned.reliablePairs(thinned).stream()
                        .map(pair -> (int) pair[0])
                        .toList())
                .isEqualTo(IntStream.range(0, windows / 8)
                        .filter(point -> dropOuts.stream().noneMatch(i -> i / 8 == point))
                        .mapToObj(point -> 8 * point)
                        .toList());
    }

    @Test
    void aFailedWriteLeavesNothingBehind() throws IOException {
        Path occupied =
                Files.createDirectories(folder.resolve("report.html/inside")).getParent();
        assertThatThrownBy(() -> emptyReport().write(occupied)).isInstanceOf(IOException.class);
        assertThat(folder.toFile().list()).containsExactly("report.html");
    }

    private static Report emptyReport() {
        return new Report("steady", new StreamInfo("test", 1, 6.25e6, BAND, true), Machine.SAPT, SETTINGS);
    }

    private Path steady(int windows) throws IOException {
        Report report = emptyReport();
        var result = new WindowResult();
        var view = new SpectrumView();
        view.tunePoints = SpectrumView.MAX_POINTS;
        for (long i = 0; i < windows; i++) {
            result.startNanos = i * 1_000_000;
            result.endNanos = result.startNanos + 1_000_000;
            result.cycleStartNanos = i / 1500 * 1_500_000_000L;
            for (Estimate estimate : List.of(result.fusion, result.track, result.smooth)) {
                estimate.present = true;
                estimate.timeNanos = result.startNanos;
            }
            report.add(Plane.X, result);
            if (report.wantsSpectrum(Plane.X, result)) {
                report.addSpectrum(Plane.X, view);
            }
        }
        Path file = folder.resolve(windows + ".html");
        report.write(file);
        return file;
    }
}
