package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Tune;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.live.Controls;
import org.tuneioc.live.Outcome;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Value;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.testing.ManualClock;

/** Nothing stale is valid. The windows are made up, and the test drives the clock. */
class ResultsTest {
    private static final long MS = 1_000_000;
    private static final long HOUR = 3_600_000 * MS;
    private static final int LAG = 24;

    private final ManualClock clock = new ManualClock();
    private final Bench bench = new Bench(clock);
    private final Results results =
            new Results(bench.records, Machine.SAPT, new Controls(PlaneSettings::defaults), this::lockLost);
    private final ClockPvs clockPvs = new ClockPvs(bench.records, new LastError(bench.records));
    private final Deque<Estimate> smoother = new ArrayDeque<>();
    private final List<Plane> delivering = new ArrayList<>(List.of(Plane.values()));
    private long windowMs = 1;
    private long cycleStartNanos = Long.MIN_VALUE;
    private double tune = 0.68;
    private Reason reason = Reason.LOCKED;
    private Reason peakReason = Reason.LOCKED;
    private int losses;

    private void lockLost() {
        losses++;
    }

    @BeforeEach
    void lock() {
        play(1000);
    }

    private void play(int milliseconds) {
        for (int i = 0; i < milliseconds; i++) {
            clock.advance(MS);
            long now = clock.monotonicNanos();
            if (!delivering.isEmpty() && now % (windowMs * MS) == 0) {
                deliver();
            }
            for (Plane plane : Plane.values()) {
                results.expire(plane, now, windowMs * MS);
            }
            if (now % (100 * MS) == 0) {
                results.tick();
                clockPvs.update();
            }
        }
    }

    private void deliver() {
        var outcome = new Outcome();
        WindowResult result = outcome.result;
        result.endNanos = clock.unixNanos();
        result.startNanos = result.endNanos - windowMs * MS;
        result.revolutionHz = 7.5e6;
        cycleStartNanos = clock.monotonicNanos() % (300 * MS) == 0 ? result.startNanos : cycleStartNanos;
        result.cycleStartNanos = cycleStartNanos;
        result.track.present = true;
        result.track.timeNanos = result.startNanos + windowMs * MS / 2;
        result.track.tune = tune;
        result.track.reason = reason;
        result.fusion.copyFrom(result.track);
        result.peak.copyFrom(result.track);
        result.peak.reason = peakReason;
        smoother.add(result.track);
        if (smoother.size() > LAG) {
            result.smooth.copyFrom(smoother.remove());
        }
        for (boolean tracked : new boolean[] {false, true}) {
            outcome.tracked = tracked;
            for (Plane plane : delivering) {
                outcome.plane = plane;
                results.post(outcome, clock.monotonicNanos());
            }
        }
    }

    private void outage(int milliseconds) {
        delivering.clear();
        play(milliseconds);
        delivering.addAll(List.of(Plane.values()));
    }

    @ParameterizedTest
    @CsvSource({"Q_PRED, true", "RELIABLE, true", "LATENCY, true", "Q_PRED_MEAN, false", "Q_TRACK, false"})
    void onlyAMonitorOfEveryFusedWindowIsWorthAnEarlyWakeUp(String name, boolean awaited) {
        bench.monitor("Y:" + name);

        assertThat(results.of(Plane.Y).isAwaited(Tune.Stage.EARLY)).isEqualTo(awaited);
        assertThat(results.of(Plane.X).isAwaited(Tune.Stage.EARLY)).isFalse();
    }

    @Test
    void aPlaneWithoutResultsExpiresAloneAndOnce() {
        List<String> names = List.of("Q_PRED", "Q_PEAK", "Q_TRACK", "Q_SMOOTH", "SNR", "Q_PRED_MEAN");
        List<Reading> updates = bench.monitor("Y:Q_PRED");
        delivering.remove(Plane.Y);
        play(40);
        assertThat(names).allMatch(name -> bench.valid("Y:" + name));

        play(20);
        assertThat(names).noneMatch(name -> bench.valid("Y:" + name)).allMatch(name -> bench.valid("X:" + name));
        play(1000);
        assertThat(updates).hasSize(1);
        assertThat(losses).isEqualTo(1);
        assertThat(bench.valid("F0")).isTrue();
        assertThat(List.of("RESONANCE_DISTANCE", "WORKING_POINT_X", "Y:WINDOW_USED"))
                .noneMatch(bench::valid);
    }

    @Test
    void aSmootherThatFallsSilentExpiresAlone() {
        for (int i = 0; i < 60; i++) {
            smoother.clear();
            play(1);
        }

        assertThat(bench.valid("X:Q_SMOOTH")).isFalse();
        assertThat(bench.valid("X:Q_TRACK")).isTrue();
        assertThat(results.of(Plane.X).isFlowing()).isTrue();
    }

    @Test
    void neitherLongWindowsNorAPauseOfTheProcessExpire() {
        List<Reading> updates = bench.monitor("X:Q_TRACK");
        windowMs = 500;
        play(2000);
        results.expire(Plane.X, clock.monotonicNanos() + 5000 * MS, windowMs * MS);
        deliver();
        play(100);

        assertThat(updates).hasSize(5).allMatch(Bench::valid);
    }

    /** The shorter outage ends before the results expire. */
    @ParameterizedTest
    @ValueSource(ints = {45, 2010})
    void nothingFromBeforeAnOutageIsValidAfterItNorAveragedAcrossIt(int milliseconds) {
        play(10);
        outage(milliseconds);
        long resumed = clock.unixNanos();
        tune = 0.70;
        List<Reading> smoothed = bench.monitor("X:Q_SMOOTH");
        List<Reading> means = bench.monitor("X:Q_SMOOTH_MEAN");
        List<Reading> fusedMeans = bench.monitor("X:Q_PRED_MEAN");
        play(300);

        assertThat(smoothed).hasSize(300).allMatch(each -> Bench.valid(each) == each.timeNanos() > resumed);
        assertThat(smoothed).filteredOn(Bench::valid).hasSize(300 - LAG);
        for (List<Reading> each : List.of(means, fusedMeans)) {
            assertThat(each)
                    .filteredOn(Bench::valid)
                    .isNotEmpty()
                    .allMatch(mean -> mean.value().number() == (mean.timeNanos() > resumed ? 0.70 : 0.68));
        }
    }

    @Test
    void aTrailThatStopsGrowingIsInvalidAndAgesAway() {
        assertThat(bench.valid("WORKING_POINT_X")).isTrue();
        reason = Reason.NO_BEAM;
        long ended = clock.unixNanos();
        List<Reading> trails = bench.monitor("WORKING_POINT_X");
        play(5000);
        assertThat(trails).singleElement().matches(trail -> !Bench.valid(trail) && trail.timeNanos() <= ended);

        play(6000);
        assertThat(reals(bench.read("WORKING_POINT_Y"))).isEmpty();
        reason = Reason.LOCKED;
        tune = 0.625;
        play(500);
        assertThat(bench.valid("WORKING_POINT_X")).isTrue();
        assertThat(reals(bench.read("WORKING_POINT_X"))).containsOnly(1.625);
    }

    @Test
    void peakDetectionIsArchivedUnderItsOwnFlags() {
        peakReason = Reason.NO_SIDEBAND;
        play(100);

        assertThat(wholes("X:TRACK_RELIABLE_BLOCK")).containsOnly(1);
        assertThat(wholes("X:PEAK_RELIABLE_BLOCK")).hasSize(100).containsOnly(0);
        assertThat(wholes("X:PEAK_REASON_BLOCK")).containsOnly(Reason.NO_SIDEBAND.ordinal());
        assertThat(List.of("X:PEAK_TIME_BLOCK", "X:PEAK_RELIABLE_BLOCK", "X:TRACK_TIME_BLOCK"))
                .allMatch(name -> bench.read(name).timeNanos()
                        == bench.read("X:Q_PEAK_BLOCK").timeNanos());
    }

    @ParameterizedTest
    @ValueSource(longs = {-HOUR, HOUR})
    void aStepOfTheHostsClockRaisesAnAlarmAndLeavesNoRecordInTheFuture(long stepNanos) {
        assertThat(bench.read("CLOCK_STATE").value().number()).isZero();
        clock.step(stepNanos);
        smoother.clear();
        cycleStartNanos = Long.MIN_VALUE;
        play(1000);

        long now = clock.unixNanos();
        assertThat(bench.read("CLOCK_STATE").alarm().message()).isEqualTo("Stepped");
        assertThat(bench.read("LAST_ERROR").value().show()).contains("stepped by", "3600.000 s");
        assertThat(bench.records.database().records())
                .allMatch(record -> record.read().timeNanos() <= now);
        assertThat(List.of("X:Q_PRED", "Y:Q_SMOOTH_MEAN", "F0", "WORKING_POINT_Y"))
                .allMatch(name -> bench.valid(name) && bench.read(name).timeNanos() > now - 600 * MS);

        clock.advance(ClockPvs.HOLD_NANOS);
        clockPvs.update();
        assertThat(bench.read("CLOCK_STATE").value().number()).isZero();
    }

    private static double[] reals(Reading reading) {
        return ((Value.Reals) reading.value()).values();
    }

    private int[] wholes(String name) {
        return ((Value.Wholes) bench.read(name).value()).values();
    }
}
