package org.tuneioc.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.LiveSource;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;

/** The signal thread on a source whose backlog is scripted, so that nothing here depends on the host's speed. */
class GivingWayTest {
    private static final long MS = 1_000_000;
    private static final int WINDOWS = 300;
    private static final Programme JUMP = Programme.of(t -> 7.5e6, t -> t < 0.13 ? 0.68 : 0.70, t -> 0.4);

    @Test
    void theTrackerGivesWayAndComesBackWhileTheFusedTuneStaysTheSame() {
        List<WindowResult> calm = play(block -> 60);
        List<WindowResult> busy = play(block -> block < 100 || block >= 160 ? 0 : block < 110 ? 80 : 15);

        assertThat(calm).noneMatch(result -> result.track.reason == Reason.OVERLOAD);
        assertThat(fused(busy)).isEqualTo(fused(calm));
        for (int window = 0; window < WINDOWS; window++) {
            assertThat(busy.get(window).track.reason == Reason.OVERLOAD).isEqualTo(window >= 100 && window < 160);
            checkAgainstTheBeam(busy.get(window).track);
            checkAgainstTheBeam(busy.get(window).smooth);
        }
        assertThat(busy)
                .filteredOn(result -> result.smooth.reason == Reason.OVERLOAD)
                .hasSize(60);
        assertThat(busy.subList(200, WINDOWS)).allMatch(result -> result.track.reliable() && result.smooth.reliable());
    }

    @Test
    void discardingDataEndsNoOverloadButAfterOnePauseTheTrackerGoesOn() {
        var triage = new Triage();
        assertThat(triage.givesWay(0.25, 1, 0)).isFalse();
        assertThat(triage.givesWay(0.9, 1, MS)).isTrue();
        assertThat(triage.givesWay(0, 2, 2 * MS)).isTrue();
        assertThat(triage.givesWay(0, 2, 900 * MS)).isTrue();
        assertThat(triage.givesWay(0, 2, 1100 * MS)).isFalse();
    }

    private static List<String> fused(List<WindowResult> results) {
        return results.stream()
                .map(result -> result.fusion.timeNanos + " " + result.fusion.tune + " " + result.fusion.reason)
                .toList();
    }

    private static void checkAgainstTheBeam(Estimate estimate) {
        if (estimate.present && estimate.reliable()) {
            assertThat(estimate.tune).isCloseTo(JUMP.tuneX().applyAsDouble(estimate.timeNanos * 1e-9), within(0.005));
        }
    }

    private static List<WindowResult> play(IntUnaryOperator backlogMs) {
        var results = new CopyOnWriteArrayList<WindowResult>();
        var ring = new AtomicReference<SlotRing<Outcome>>();
        var controls = new Controls(PlaneSettings::defaults);
        try (var loop = new SignalLoop(
                new Script(backlogMs), Machine.SAPT, controls, (block, open) -> drain(ring.get(), results))) {
            ring.set(loop.outcomes());
            loop.start();
            await().atMost(Duration.ofSeconds(60)).until(() -> results.size() == WINDOWS);
        }
        return results;
    }

    /** A publisher that is never behind. */
    private static void drain(SlotRing<Outcome> ring, List<WindowResult> results) {
        for (Outcome next = ring.take(0); next != null; next = ring.take(0)) {
            if (next.tracked) {
                var copy = new WindowResult();
                copy.copyFrom(next.result);
                results.add(copy);
            }
            ring.release(next);
        }
    }

    private static final class Script implements LiveSource {
        private final BeamModel model = BeamModel.of(Machine.SAPT, new Band(35e6, 35.4e6), 1e6, 1, -10, 1, JUMP);
        private final SampleBlock block = new SampleBlock(1);
        private final IntUnaryOperator backlogMs;
        private int played;

        Script(IntUnaryOperator backlogMs) {
            this.backlogMs = backlogMs;
        }

        @Override
        public @Nullable SampleBlock poll(long timeoutNanos) {
            if (played == WINDOWS) {
                LockSupport.parkNanos(timeoutNanos);
                return null;
            }
            played++;
            model.read(block);
            return block;
        }

        @Override
        public long backlogNanos() {
            return backlogMs.applyAsInt(played - 1) * MS;
        }

        @Override
        public StreamInfo info() {
            return model.info();
        }

        @Override
        public void start() {}

        @Override
        public long arrivalNanos() {
            return System.nanoTime();
        }

        @Override
        public SourceState state() {
            return SourceState.RUNNING;
        }

        @Override
        public String lastFault() {
            return "";
        }

        @Override
        public long count(SourceCounter counter) {
            return 0;
        }

        @Override
        public void close() {}
    }
}
