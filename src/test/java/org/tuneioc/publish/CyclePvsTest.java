package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.analysis.Site;
import org.tuneioc.autosave.FolderShelf;
import org.tuneioc.cycle.CycleOutputs;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.live.AnalysisFeed;
import org.tuneioc.live.Controls;
import org.tuneioc.records.Database;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.testing.ManualClock;

/** The cycles' records, from made-up results without spectra: beam from 50 to 250 ms of each 300. */
class CyclePvsTest {
    private static final long MS = 1_000_000;

    @TempDir
    Path folder;

    private final ManualClock clock = new ManualClock();

    private final class Ioc {
        final Bench bench = new Bench(clock);
        final AnalysisFeed feed = new AnalysisFeed();
        final LastError lastError = new LastError(bench.records);
        final AnalysisService service = new AnalysisService(
                List.of(CycleOutputs.ANALYSIS),
                bench.records,
                new Site(
                        Machine.SAPT, new Band(39e6, 41e6), true, new FolderShelf(folder, Map.of(), lastError::report)),
                new Controls(PlaneSettings::defaults),
                List.of(feed),
                () -> false,
                lastError);
        final WindowResult result = new WindowResult();

        /** The cycle ends with the first window of the next, which this gives too. */
        void play(double topHz, IntToDoubleFunction tune) {
            if (result.endNanos != clock.unixNanos()) {
                window(0, topHz, tune);
            }
            for (int ms = 1; ms <= 300; ms++) {
                window(ms % 300, topHz, tune);
            }
            while (service.step()) {
                assertThat(bench.valid("X:STACK_Q")).isFalse();
            }
        }

        private void window(int ms, double topHz, IntToDoubleFunction tune) {
            result.startNanos = clock.unixNanos();
            clock.advance(MS);
            result.endNanos = clock.unixNanos();
            result.cycleStartNanos = ms == 0 ? result.startNanos : result.cycleStartNanos;
            result.revolutionHz = Math.min(6e6 + 1e4 * ms, topHz);
            result.track.present = true;
            result.track.timeNanos = result.startNanos + MS / 2;
            result.track.tune = tune.applyAsDouble(ms);
            result.track.sigma = 0.0003;
            result.track.reason = ms < 50 || ms >= 250 ? Reason.NO_BEAM : ms < 70 ? Reason.SETTLING : Reason.LOCKED;
            result.smooth.copyFrom(result.track);
            feed.offer(result, PlaneSettings.defaults(Plane.X), null);
        }

        void write(String name, double... values) {
            Database database = bench.records.database();
            database.write(
                    Objects.requireNonNull(database.find("X:" + name)),
                    name.equals("TARGET") ? new Value.Reals(values) : new Value.Real(values[0]));
        }

        double number(String name) {
            return bench.read("X:" + name).value().number();
        }

        double at(String name, int ms) {
            return ((Value.Reals) bench.read("X:" + name).value()).values()[ms];
        }
    }

    @Test
    void curvesFollowTheLastCyclesKindOrThePickedOneAndScalarsAlwaysTheLastCycle() {
        var ioc = new Ioc();
        ioc.play(6.5e6, ms -> 0.68);
        List<Reading> axes = ioc.bench.monitor("X:CYCLE_TIME");
        ioc.play(7.0e6, ms -> 0.70);
        ioc.play(6.5e6, ms -> 0.682);
        assertThat(ioc.at("CYCLE_MEAN", 200)).isCloseTo(0.681, within(1e-6));
        assertThat(ioc.at("CYCLE_SPREAD", 200)).isCloseTo(0.001414, within(1e-6));
        assertThat(ioc.at("CYCLE_LAST", 10)).isNaN();
        assertThat(ioc.number("CYCLES")).isEqualTo(2);

        ioc.write("KIND_PICK", 1);
        ioc.play(6.5e6, ms -> 0.68);
        assertThat(ioc.at("CYCLE_MEAN", 200)).isCloseTo(0.70, within(1e-6));
        assertThat(List.of("CYCLE_KIND", "CYCLE_F0", "CYCLE_RELIABLE", "KIND_SHOWN", "KINDS"))
                .map(ioc::number)
                .containsExactly(0.0, 6.5e6, 90.0, 1.0, 2.0);
        assertThat(ioc.number("CYCLE_Q2")).isCloseTo(0.68, within(1e-6));
        assertThat(ioc.bench.valid("X:CYCLE_Q3")).isFalse();
        assertThat(ioc.at("CYCLE_CURVE", 10)).isZero();
        assertThat(axes).isEmpty();
        assertThatThrownBy(() -> ioc.write("KIND_PICK", 9)).hasMessageContaining("no kind 9");
    }

    @Test
    void aStallRepostsNoCycleAndAfterALongOutageNoneIsTheLatest() {
        var ioc = new Ioc();
        ioc.play(6.5e6, ms -> 0.68);
        List<Reading> lasts = ioc.bench.monitor("X:CYCLE_LAST");
        ioc.service.step();
        assertThat(lasts).isEmpty();

        clock.advance(11_000 * MS);
        ioc.service.step();
        assertThat(lasts)
                .singleElement()
                .matches(each -> !Bench.valid(each) && each.value().show().equals("[]"));
        ioc.play(6.5e6, ms -> 0.75);
        assertThat(ioc.at("CYCLE_MEAN", 200)).isEqualTo(0.75);
    }

    @Test
    void aReferenceAndATargetSurviveARestartWithTheirKindsNumber() {
        var before = new Ioc();
        assertThatThrownBy(() -> before.write("REFERENCE_SAVE", 1)).hasMessageContaining("wait for a cycle");
        before.play(6.5e6, ms -> 0.68);
        before.play(7.0e6, ms -> 0.70);
        before.write("REFERENCE_SAVE", 1);
        before.write("TARGET", 0, 1.69, 300, 1.72);
        assertThatThrownBy(() -> before.write("TARGET", 5, 0.6, 5, 0.7)).hasMessageContaining("must rise");

        var ioc = new Ioc();
        ioc.play(7.0e6, ms -> ms == 150 ? 0.72 : 0.7008);
        assertThat(ioc.number("CYCLE_KIND")).isEqualTo(1);
        assertThat(ioc.number("CYCLE_DEPARTURE"))
                .as("neither noise nor one window")
                .isZero();
        assertThat(ioc.at("TARGET_DIFFERENCE", 100)).isCloseTo(0.7008 - 0.70005, within(1e-6));

        ioc.play(7.0e6, ms -> ms >= 200 && ms < 212 ? 0.695 : 0.70);
        assertThat(ioc.number("CYCLE_DEPARTURE")).isCloseTo(-0.005, within(1e-6));
        assertThat(ioc.number("CYCLE_DEPARTURE_AT")).isEqualTo(206);
        assertThat(ioc.bench.read("X:CYCLE_DEPARTURE").alarm().severity()).isEqualTo(Severity.MINOR);

        ioc.write("REFERENCE_CLEAR", 1);
        ioc.play(7.0e6, ms -> 0.72);
        assertThat(ioc.number("CYCLE_DEPARTURE")).isZero();
        assertThat(folder.resolve("X-1.csv")).doesNotExist();
    }

    @Test
    void aReferenceOfALaterVersionOrCutShortIsReportedAndNeverReplaced() throws IOException {
        var first = new Ioc();
        first.play(6.5e6, ms -> 0.68);
        first.write("REFERENCE_SAVE", 1);
        Path file = folder.resolve("X-0.csv");
        String saved = Files.readString(file);
        for (String text : List.of(saved.replace("version = 1", "version = 2"), saved.substring(0, 999))) {
            Files.writeString(file, text);
            var ioc = new Ioc();
            assertThat(ioc.bench.read("LAST_ERROR").value().show()).contains("reference is not used", "X-0.csv");
            ioc.play(6.5e6, ms -> 0.68);
            assertThatThrownBy(() -> ioc.write("REFERENCE_SAVE", 1)).hasMessageContaining("not replaced");
            assertThat(file).hasContent(text);
        }
    }
}
