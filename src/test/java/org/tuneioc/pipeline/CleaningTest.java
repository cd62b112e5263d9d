package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tuneioc.signal.Plane.X;
import static org.tuneioc.signal.Plane.Y;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Reason;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;

/** What must not pass for the tune or pull it, with no gate and no background to help. */
class CleaningTest {
    private static final Band SAPT_BAND = new Band(34.5e6, 37.5e6);
    private static final double TURN_HZ = 11_245.5;

    private static Installed sapt(int channels, double snrDb, double revolutionHz, Defects defects) {
        var programme = Programme.steady(revolutionHz, 0.68, 0.41);
        return new Installed(BeamModel.of(Machine.SAPT, SAPT_BAND, 6.25e6, channels, snrDb, 5, programme)
                .withDefects(defects));
    }

    /** One reading a turn, in windows of so many turns. */
    private static Rig turnByTurn(int turns, double tuneMin, double tuneMax) {
        var rig = new Rig(new Band(0, TURN_HZ / 2), TURN_HZ);
        rig.revolutionHz = TURN_HZ;
        rig.set(Parameter.WINDOW_MS, turns * 1e3 / TURN_HZ);
        rig.set(Parameter.SIDEBAND_WIDTH, 0.002);
        rig.settings = rig.settings.with(Map.of(Parameter.TUNE_MIN, tuneMin, Parameter.TUNE_MAX, tuneMax));
        return rig;
    }

    private static List<Double> reliable(List<Estimate> estimates) {
        return estimates.stream()
                .filter(one -> one.reason == Reason.LOCKED)
                .map(one -> one.tune)
                .toList();
    }

    private static void assertTunes(Rig rig, int atLeast, double tune, double tolerance) {
        assertThat(reliable(rig.fusionFrom(0)))
                .hasSizeGreaterThanOrEqualTo(atLeast)
                .allSatisfy(found -> assertThat(found).isCloseTo(tune, within(tolerance)));
    }

    @Test
    void impulsesAreBlankedAndCounted() {
        var run = sapt(1, -18, 7.5e6, Defects.NONE.withImpulses(500, 2)).runUntil(0.2);
        assertThat(run.reliableShare(X, 0.04, 0.17)).isGreaterThan(0.9);
        assertThat(run.worstError(X, 0)).isLessThan(0.005);
        assertThat(run.pipelines.get(0).impulses()).isBetween(70L, 130L);
    }

    @Test
    void weakImpulsesAreFoundUnderALongitudinalBand() {
        var run = sapt(1, -15, 5.85e6, Defects.NONE.withLongitudinalDb(25).withImpulses(500, 0.5));
        assertThat(run.runUntil(0.2).pipelines.get(0).impulses()).isBetween(70L, 130L);
        assertThat(run.worstError(X, 0)).isLessThan(0.005);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-18, 10})
    void neitherNoiseNorTheSwellsOfASidebandAreBlanked(double snrDb) {
        var run = sapt(1, snrDb, 6.5e6, Defects.NONE).runUntil(0.2);
        assertThat(run.reliableShare(X, 0.04, 0.17)).isGreaterThan(0.9);
        assertThat(run.pipelines.get(0).impulses()).isLessThan(2);
    }

    /** At this f0 the band holds 5 - 0.32 of X, and no sideband of Y. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1.7})
    void theOtherPlanesSidebandIsNoTuneWhateverThatPlanesWindow(double windowMs) {
        var run = sapt(2, -8, 7.5e6, Defects.NONE.withCrosstalkDb(-8));
        run.settings[0] = run.settings[0].with(Parameter.WINDOW_MS, windowMs);
        run.runUntil(0.2);
        assertThat(run.reliableShare(X, 0.05, 0.15)).isGreaterThan(0.9);
        assertThat(run.worstError(X, 0)).isLessThan(0.005);
        assertThat(run.reliableShare(Y, 0, 0.2)).isZero();
    }

    /** At this f0 the band holds the sixth harmonic and 6 + 0.32, but not 6 - 0.32. */
    @Test
    void aLongitudinalBandIsNoTune() {
        var run = sapt(1, -15, 5.85e6, Defects.NONE.withLongitudinalDb(25)).runUntil(0.2);
        assertThat(run.reliableShare(X, 0.04, 0.17)).isGreaterThan(0.9);
        assertThat(run.worstError(X, 0)).isLessThan(0.005);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.0005, 0.04})
    void theMeasuredWidthOfAStrongSidebandOwesNothingToTheExpectedOne(double expected) {
        var run = sapt(1, 10, 7.5e6, Defects.NONE);
        run.settings[0] = run.settings[0].with(Parameter.SIDEBAND_WIDTH, expected);
        double[] widths = run.runUntil(0.1).results(X).stream()
                .skip(40)
                .mapToDouble(result -> result.sidebandWidth)
                .toArray();
        Machine.Optics optics = Machine.SAPT.optics(X);
        double truth = Machine.SAPT.momentumSpread()
                * Math.abs(optics.tune() * optics.chromaticity() - 4.68 * Machine.SAPT.slipFactor(7.5e6));
        assertThat(Arrays.stream(widths).average().orElseThrow()).isCloseTo(truth, within(0.2 * truth));
    }

    @Test
    void missedTurnsOnAWanderingOrbitDoNotHideTheTune() {
        Rig rig = turnByTurn(256, 0.05, 0.49);
        rig.wave = t -> 3e4 + 300 * Math.sin(2 * Math.PI * 9 * t) + 80 * Math.sin(2 * Math.PI * 31 * t);
        rig.add(rig.line(0.23, 0.8));
        for (int window = 0; window < 40; window++) {
            int missed = window % 4 == 0 ? 5 * window : -1;
            rig.send(256, block -> Arrays.fill(block.samples[0], Math.max(0, missed), missed + 1, 0));
        }
        assertTunes(rig, 28, 0.23, 0.001);
        assertThat(rig.pipeline.impulses()).isEqualTo(10);
    }

    @Test
    void aStrongLineOutsideTheRangeIsNoTuneInsideIt() {
        Rig rig = turnByTurn(256, 0.21, 0.24);
        rig.wave = rig.line(0.197, 500);
        rig.send(40 * 256);
        assertThat(reliable(rig.fusionFrom(0))).isEmpty();
    }

    @Test
    void aStrongLineOutsideTheRangeDoesNotPullAWeakOneInsideIt() {
        Rig rig = turnByTurn(256, 0.21, 0.24);
        rig.wave = rig.line(0.197, 500);
        rig.add(rig.line(0.222, 2));
        rig.send(40 * 256);
        assertTunes(rig, 25, 0.222, 0.0005);
    }

    @Test
    void harmonicsOfTheMainsAreNoTune() {
        Rig rig = turnByTurn(1024, 0.25, 0.38);
        for (int harmonic = 62; harmonic < 78; harmonic++) {
            rig.add(Rig.spur(50.0 * harmonic, harmonic == 70 ? 2 : 0.5));
        }
        for (int window = 0; window < 30; window++) {
            rig.send(1024);
        }
        assertThat(reliable(rig.fusionFrom(0))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.006, 0.01, 0.03})
    void fusionIsNotReliableOnItsWayFromOneTuneToAnother(double jump) {
        Rig rig = turnByTurn(256, 0.1, 0.49);
        rig.wave = rig.line(0.27, 3);
        rig.send(40 * 256);
        rig.wave = rig.line(0.27 + jump, 3);
        rig.send(40 * 256);
        assertThat(reliable(rig.fusionFrom(0)))
                .hasSizeGreaterThan(60)
                .noneMatch(tune -> tune > 0.2715 && tune < 0.2685 + jump);
    }
}
