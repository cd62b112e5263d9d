package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.live.BeamGate;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;
import org.tuneioc.signal.Reason;
import org.tuneioc.source.SourceState;

/** What the operator's display and the alarm list show of a cycling machine. */
class OperatorTest {
    private static final long SECOND = 1_000_000_000;

    private final CyclingMachine machine = new CyclingMachine();
    private final Bench bench = machine.bench;

    @BeforeEach
    void useLongWindows() {
        machine.windowMs = 20;
    }

    private static boolean alarms(Reading reading) {
        return reading.alarm().severity() != Severity.NO_ALARM;
    }

    @Test
    void aHealthyHourWithBeamAndWithoutRaisesNoAlarmAndCountsNoLoss() {
        machine.windowMs = 100;
        machine.play(100);
        List<Reading> blind = bench.monitor("X:BLIND_FOR");
        List<Reading> status = bench.monitor("X:STATUS");
        machine.play(1_799_900);
        machine.withBeam = Reason.NO_SIDEBAND;
        machine.play(1_800_000);

        assertThat(blind).noneMatch(OperatorTest::alarms);
        assertThat(status).isNotEmpty().noneMatch(OperatorTest::alarms);
        assertThat(bench.read("X:DROPOUTS").value().number()).isGreaterThanOrEqualTo(1200);
        assertThat(bench.read("X:LOCK_LOSSES").value().number()).isZero();
    }

    @Test
    void aLockThatEndsEarlyIsALoss() {
        machine.play(4 * CyclingMachine.CYCLE_MS + 400);
        machine.withBeam = Reason.NO_SIDEBAND;
        machine.play(400);

        assertThat(bench.read("X:LOCK_LOSSES").value().number()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "true, NO_SIDEBAND, true",
        "true, NO_BEAM, false",
        "true, OUT_OF_BAND, false",
        "false, NO_SIDEBAND, false",
        "false, CLIPPED, true"
    })
    void aMissingTuneAlarmsOnlyIfOneIsDueAndUntilNoneIs(boolean gated, Reason reason, boolean alarm) {
        if (gated) {
            bench.records.choose("GATE_STATE", BeamGate.State.CLOSED_BY_SOURCE.ordinal());
            machine.withoutBeam = Reason.NO_BEAM;
        }
        machine.withBeam = reason;
        machine.play(30_000);
        assertThat(alarms(bench.read("X:BLIND_FOR"))).isEqualTo(alarm);
        assertThat(alarms(bench.read("Y:BLIND_FOR"))).as("a plane not in use").isFalse();

        machine.withBeam = machine.withoutBeam;
        machine.play(31_000);
        assertThat(alarms(bench.read("X:BLIND_FOR"))).isFalse();
    }

    @Test
    void theStatusIsTheTuneOrTheReasonAndInvalidOnlyWithoutData() {
        machine.withoutBeam = Reason.NO_BEAM;
        machine.play(1000);
        assertThat(bench.read("X:STATUS").value().show()).matches("0\\.6[78]\\d{3}");
        assertThat(bench.read("X:TRACK_STATUS").value().show()).matches("0\\.6[78]\\d{3} \\+/- 0\\.00068");

        machine.play(300);
        assertThat(bench.read("X:TRACK_STATUS").value().show()).isEqualTo("No beam");
        assertThat(bench.valid("X:TRACK_STATUS")).isTrue();

        machine.play(420);
        machine.outage(100);
        assertThat(bench.read("X:TRACK_STATUS").value().show()).isEqualTo("No data");
        assertThat(bench.valid("X:TRACK_STATUS")).isFalse();
    }

    @Test
    void aHeldCycleShowsItsAge() {
        machine.play(100);
        assertThat(bench.valid("X:CYCLE_AGE")).isFalse();

        bench.records.set("X:CYCLE_START", 1);
        machine.outage(7500);
        assertThat(bench.read("X:CYCLE_AGE").value().number()).isEqualTo(7);
    }

    @Test
    void theFaultLineHasItsTimeAndGoesWithTheFault() {
        var lastError = new LastError(bench.records);
        var source = new StatusPv(bench.records, "SOURCE_STATE", lastError);
        source.show(SourceState.NO_DATA, "the clock is missing");
        String line = bench.read("FAULT").value().show();
        assertThat(line).matches("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d  the clock is missing");
        assertThat(line).startsWith(bench.read("LAST_ERROR_TIME").value().show());

        lastError.show("a refused write");
        assertThat(bench.read("FAULT").value().show()).endsWith("a refused write");
        machine.clock.advance(600 * SECOND);
        lastError.update();
        assertThat(bench.read("FAULT").value().show()).isEqualTo(line);

        source.show(SourceState.RUNNING, "the clock is missing");
        lastError.update();
        assertThat(bench.read("FAULT").value().show()).isEmpty();
        assertThat(bench.read("LAST_ERROR").value().show()).isEqualTo("a refused write");
    }
}
