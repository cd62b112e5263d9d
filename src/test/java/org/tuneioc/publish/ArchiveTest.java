package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.cycle.CycleProfile;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.history.Archiver;
import org.tuneioc.history.PlaneHistory;
import org.tuneioc.history.Span;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Listings;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Value;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.testing.Product;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** From the windows to an archiver, and back through {@code history}. */
class ArchiveTest {
    private static final long SECOND = 1_000_000_000;

    private final CyclingMachine machine = new CyclingMachine();
    private final long startNanos = machine.clock.unixNanos();
    private final List<String> warnings = new ArrayList<>();
    private final StandInArchiver archiver;

    ArchiveTest() throws IOException {
        var database = machine.bench.records.database();
        archiver = new StandInArchiver(
                database, Listings.archiverRequest(database, "", Set.of("X:HISTORY", "X:TRACK_HISTORY")));
    }

    @AfterEach
    void close() {
        archiver.close();
    }

    /** Outages that come as fast as they can be seen, and long ones. */
    private void playRoughly() {
        machine.play(2000);
        for (int i = 0; i < 130; i++) {
            machine.outage(60);
            machine.play(20);
        }
        machine.outage(3000);
        machine.play(2030);
        machine.results.invalidate(List.of(Plane.X));
    }

    private List<WindowResult> fetch(long fromSeconds, long toSeconds, EstimatorKind... kinds) throws IOException {
        var windows = new ArrayList<WindowResult>();
        new PlaneHistory(new Archiver(archiver.address()), "X:", warnings::add)
                .read(
                        new Span(startNanos + fromSeconds * SECOND, startNanos + toSeconds * SECOND),
                        List.of(kinds),
                        windows::add);
        return windows;
    }

    @Test
    void historyEqualsAMonitorsRecordAcrossOutages() {
        List<Reading> monitored = machine.bench.monitor("X:Q_TRACK");
        playRoughly();
        // What marks the start of an outage is not a window.
        monitored.removeIf(each -> each.alarm().equals(Alarms.NO_DATA));
        Product.Ended ended = Product.run(
                "history",
                "--archiver=" + archiver.address(),
                "--prefix=",
                "--estimator=track",
                "--unix-time",
                "--from=" + startNanos / SECOND,
                "--to=" + (startNanos / SECOND + 19));

        assertThat(ended.err()).startsWith("tune-ioc: 6630 windows");
        assertThat(ended.out()).startsWith("t_s,t_avail_s,q,sigma,reliable,reason,f0_hz,snr_db,width,slope_per_s");
        assertThat(ended.out().lines().skip(1).map(row -> row.split(",")).map(row -> List.of(row[0], row[2], row[4])))
                .isEqualTo(monitored.stream()
                        .map(each -> List.of(
                                BigDecimal.valueOf(each.timeNanos(), 9).toPlainString(),
                                Bench.valid(each) ? Words.number(each.value().number()) : "nan",
                                Bench.valid(each) ? "1" : "0"))
                        .toList());
    }

    @Test
    void noBufferGetsHalfFullAndNoSampleHasANan() {
        playRoughly();

        assertThat(archiver.fullest)
                .allSatisfy((pv, count) -> assertThat(count).as(pv).isLessThanOrEqualTo(50));
        assertThat(archiver.fullest.get("X:HISTORY")).isBetween(15, 21);
        assertThat(archiver.samples)
                .allSatisfy((pv, kept) -> assertThat(kept)
                        .as(pv)
                        .noneMatch(each -> each.value().show().contains("NaN")));
        assertThat(machine.bench.read("F0").value().number()).isNaN();
    }

    @Test
    void aFastCounterIsThinnedForTheArchiverAloneAndItsLastValueArrives() {
        List<Reading> monitored = machine.bench.monitor("DROPPED");
        for (int count = 1; count <= 200; count++) {
            machine.bench.records.set("DROPPED", count);
            machine.outage(100);
        }
        machine.outage(500);

        assertThat(monitored).hasSize(200);
        assertThat(archiver.fullest.get("DROPPED")).isBetween(20, 31);
        assertThat(archiver.samples.get("DROPPED")).last().isEqualTo(monitored.get(199));

        machine.bench.records.set("DROPPED", 300);
        machine.bench.records.set("DROPPED", 400);
        machine.bench.records.database().sendLastLogEvents();
        assertThat(archiver.samples.get("DROPPED")).last().isEqualTo(monitored.get(201));
    }

    @Test
    void aTrendIsValidThroughThePausesOfACyclingMachineButNotForEver() {
        machine.windowMs = 10;
        List<Reading> trend = machine.bench.monitor("X:Q_SMOOTH_TREND");
        machine.play(20_000);
        assertThat(trend)
                .hasSize(20)
                .allMatch(each -> Bench.valid(each) && Math.abs(each.value().number() - 0.68) < 1e-3);

        machine.withBeam = Reason.NO_SIDEBAND;
        machine.play(29_000);
        assertThat(trend).hasSize(20);
        machine.play(2000);
        assertThat(trend).hasSize(21).last().matches(each -> !Bench.valid(each));

        machine.withBeam = Reason.LOCKED;
        machine.play(2000);
        assertThat(machine.bench.valid("X:Q_SMOOTH_TREND")).isTrue();
        machine.outage(2000);
        assertThat(machine.bench.valid("X:Q_SMOOTH_TREND")).isFalse();
    }

    @Test
    void estimatorsAreJoinedByWindowAndWhatTheArchiveLacksIsCounted() throws IOException {
        machine.play(6000);
        archiver.samples.get("X:HISTORY").remove(4);

        List<WindowResult> windows = fetch(1, 5, EstimatorKind.FUSION, EstimatorKind.TRACK);
        assertThat(windows).hasSize(4000).allMatch(each -> each.endNanos - each.startNanos == CyclingMachine.MS);
        assertThat(windows)
                .filteredOn(each -> each.fusion.present)
                .hasSize(3500)
                .allMatch(each -> Double.compare(each.fusion.tune, each.track.tune) == 0)
                .allMatch(each -> each.track.reliable() ? each.snrDb < -5 : Double.isNaN(each.snrDb));
        assertThat(warnings).singleElement().asString().contains("lacks 500 windows of X:HISTORY");

        warnings.clear();
        fetch(3, 60, EstimatorKind.FUSION);
        assertThat(warnings).singleElement().asString().contains("nothing of X:HISTORY after");
    }

    /** Two cycles of 1.5 s, as the default request keeps them. */
    private void archiveCycles() {
        BiFunction<Value, Value, List<Reading>> both = (first, second) -> List.of(
                new Reading(first, Alarm.NONE, startNanos + 1500 * CyclingMachine.MS),
                new Reading(second, Alarm.NONE, startNanos + 3000 * CyclingMachine.MS));
        double start = startNanos / 1e9;
        archiver.samples.put("X:CYCLE_START", both.apply(new Value.Real(start), new Value.Real(start + 1.5)));
        archiver.samples.put(
                "X:CYCLE_STEP", both.apply(new Value.Real(2), new Value.Real(2)).subList(0, 1));
        archiver.samples.put(
                "X:CYCLE_CURVE",
                both.apply(new Value.Reals(new double[] {0.6, 0.6}), new Value.Reals(new double[] {0.7, 0, 0.71})));
    }

    @Test
    void oneCommandGivesACycleFromTheDefaultRequestAndItsReportFromTheFullRate(@TempDir Path folder)
            throws IOException {
        machine.play(4000);
        archiveCycles();
        Path report = folder.resolve("cycle.html");
        Product.Ended ended = Product.run(
                "history",
                "--archiver=" + archiver.address(),
                "--prefix=",
                "--cycle=" + (startNanos / SECOND + 2),
                "--report=" + report);

        assertThat(ended.exitCode()).as(ended.err()).isZero();
        assertThat(ended.out().lines().skip(1))
                .containsExactly(
                        "0.001000000,0.002000000,0.7,nan,1,locked,nan",
                        "0.003000000,0.004000000,nan,nan,0,no_data,nan",
                        "0.005000000,0.006000000,0.71,nan,1,locked,nan");
        assertThat(Files.readString(report))
                .containsPattern("X: windows.{0,40}1500")
                .doesNotContain("Passband from");
    }

    @ParameterizedTest
    @CsvSource({"0, 0.65", "7, 0.7"})
    void cyclesOfDifferentKindsAreNotAveragedTogether(int secondKind, double mean) throws IOException {
        archiveCycles();
        archiver.samples.put(
                "X:CYCLE_KIND",
                List.of(
                        new Reading(new Value.Real(0), Alarm.NONE, startNanos + 1500 * CyclingMachine.MS),
                        new Reading(new Value.Real(secondKind), Alarm.NONE, startNanos + 3000 * CyclingMachine.MS)));
        var profile = new CycleProfile();
        new PlaneHistory(new Archiver(archiver.address()), "X:", warnings::add)
                .read(
                        new Span(startNanos, startNanos + 3 * SECOND),
                        List.of(EstimatorKind.SMOOTH),
                        result -> profile.add(result, 10));
        profile.endCycle(10);

        assertThat(profile.curves().mean()[0]).isCloseTo(mean, within(1e-9));
    }

    @Test
    void aTimeInNoCycleIsRefusedWithTheNearest() throws IOException {
        archiveCycles();
        var history = new PlaneHistory(new Archiver(archiver.address()), "X:", warnings::add);

        assertThat(history.cycleAt(startNanos + SECOND).fromNanos()).isEqualTo(startNanos);
        assertThatThrownBy(() -> history.cycleAt(startNanos + 10 * SECOND))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("no finished cycle", "the nearest");
    }

    @Test
    void aTableOfALaterVersionIsRefused() {
        machine.play(1000);
        ((Value.Reals) archiver.samples.get("X:HISTORY").get(1).value()).values()[0] = 2;

        assertThatThrownBy(() -> fetch(0, 1, EstimatorKind.FUSION))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not a table of version 1");
    }
}
