package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.history.Archiver;
import org.tuneioc.history.PlaneHistory;
import org.tuneioc.history.Span;
import org.tuneioc.pipeline.EstimatorKind;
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

        assertThat(ended.err()).startsWith("tune-ioc: 6630 rows");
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
        archiver.fullest.remove("X:CYCLE_LAST");
        archiver.samples.keySet().removeIf(pv -> pv.contains("CYCLE_"));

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
                .allMatch(each -> Double.compare(each.fusion.tune, each.track.tune) == 0);
        assertThat(warnings).singleElement().asString().contains("lacks 500 windows of X:HISTORY");

        warnings.clear();
        fetch(3, 60, EstimatorKind.FUSION);
        assertThat(warnings).singleElement().asString().contains("nothing of X:HISTORY after");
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
