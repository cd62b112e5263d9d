package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.signal.Plane.X;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Reason;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;

/** What the gate and the learned background do for a steady f0, at which nothing else tells a spur from a tune. */
class EmptyRingTest {
    private static final Defects SPURS = Defects.NONE.withSpurs(Defects.typicalSpurs(Rig.TOP_BAND));
    private static final Defects ONE_SPUR = Defects.NONE.withSpurs(List.of(new Defects.Spur(39.3e6, -12, 0)));
    private static final Defects ROUGH = Defects.NONE.withFloor(Defects.roughFloor(Rig.TOP_BAND, 4));

    private static BeamModel model(Defects defects, DoubleUnaryOperator intensity) {
        var programme = Programme.steady(Rig.TOP_HZ, 0.66, 0.4).withIntensity(intensity);
        return BeamModel.of(Machine.SAPT, Rig.TOP_BAND, Rig.TOP_RATE_HZ, 1, -18, 3, programme)
                .withDefects(defects);
    }

    private static Installed afterAPause(Defects defects) {
        return new Installed(model(defects, t -> t < 0.15 ? 0 : 1).withGate());
    }

    private static void assertMeasured(Installed run, double fromS, double toS) {
        assertThat(run.reliableShare(X, fromS, toS)).isGreaterThan(0.9);
        assertThat(run.worstError(X, fromS)).isLessThan(0.005);
    }

    @Test
    void whileTheGateSaysNoBeamThatIsTheReasonEvenWithASideband() {
        var run = new Installed(model(Defects.NONE, t -> 1));
        run.change = block -> block.noBeam = block.timeNanos >= 100_000_000;
        run.runUntil(0.2);
        assertMeasured(run, 0.04, 0.07);
        assertThat(run.between(X, 0.102, 0.2)).isNotEmpty().allMatch(one -> one.reason == Reason.NO_BEAM);
    }

    @Test
    void spursAreLearnedInThePause() {
        assertMeasured(afterAPause(SPURS).runUntil(0.4), 0.18, 0.37);
    }

    @Test
    void aSpurThatDriftsIsFollowedWhileThereIsBeam() {
        var drifting = Defects.NONE.withSpurs(List.of(new Defects.Spur(39.3e6, -12, 30e3)));
        assertMeasured(afterAPause(drifting).runUntil(0.9), 0.18, 0.87);
    }

    @Test
    void aRoughFloorIsLearnedInThePause() {
        assertMeasured(afterAPause(ROUGH).runUntil(0.4), 0.18, 0.37);
    }

    @Test
    void aBackgroundLearnedOnCommandKeepsAnEmptyRingFromLocking() {
        BeamModel empty = model(ONE_SPUR.withFloor(ROUGH.floorDb()), t -> 0);
        assertThat(new Installed(empty).runUntil(0.2).reliableShare(X, 0.05, 0.2))
                .isPositive();
        empty.rewind();
        var run = new Installed(empty);
        run.pipelines.get(0).background().learn(0.3);
        assertThat(run.runUntil(1.3).reliableShare(X, 0, 1.3)).isZero();
        assertThat(run.between(X, 0.35, 1.3)).noneMatch(one -> one.reason == Reason.NO_BEAM);
    }

    /** Half way between two bins, a line leaks the most. */
    @Test
    void theLeakageOfAMaskedSpurIsNoSideband() {
        double betweenBins = 41e6 - 750.5 * Rig.TOP_RATE_HZ / 4096;
        var spur = Defects.NONE.withSpurs(List.of(new Defects.Spur(betweenBins, -8, 0)));
        var run = new Installed(model(spur, t -> 0));
        run.settings[0] = run.settings[0]
                .with(Parameter.MASK1_LOW_HZ, betweenBins - 4e3)
                .with(Parameter.MASK1_HIGH_HZ, betweenBins + 4e3);
        assertThat(run.runUntil(1.5).reliableShare(X, 0, 1.5)).isZero();
    }

    @Test
    void aGateThatLiesForAMomentDoesNotTeachTheSideband() {
        var run = afterAPause(SPURS);
        run.change = block -> block.noBeam |= block.timeNanos > 250_000_000 && block.timeNanos < 330_000_000;
        assertMeasured(run.runUntil(0.55), 0.37, 0.52);
    }

    @Test
    void anOperatorsMaskHidesASpurWithoutAnyBackground() {
        var run = new Installed(model(ONE_SPUR, t -> 1));
        run.settings[0] = run.settings[0].with(Parameter.MASK1_LOW_HZ, 39.29e6).with(Parameter.MASK1_HIGH_HZ, 39.31e6);
        assertMeasured(run.runUntil(0.2), 0.04, 0.17);
    }
}
