package org.tuneioc.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.PacedSource;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;

class SignalLoopTest {
    private static final Duration DEADLINE = Duration.ofSeconds(60);
    private static final long MS = 1_000_000;

    private final Controls controls = new Controls(PlaneSettings::defaults);
    private final PacedSource source = new PacedSource(
            BeamModel.of(Machine.SAPT, new Band(35e6, 35.4e6), 1e6, 1, -10, 1, Programme.steady(7.5e6, 0.68, 0.4)));
    private final AtomicBoolean stall = new AtomicBoolean();
    private final AtomicLong streamEndNanos = new AtomicLong();
    private final AtomicLong streamStartNanos = new AtomicLong();
    private final SignalLoop loop = new SignalLoop(source, Machine.SAPT, controls, this::tap);
    private final PlaneLane lane = loop.lanes().get(0);
    private long taken;

    private void tap(SampleBlock block, int openWindowSamples) {
        streamStartNanos.compareAndSet(0, block.timeNanos - Math.round(block.lostSamples * 1e9 / block.sampleRateHz));
        streamEndNanos.set(block.timeNanos + block.durationNanos());
        while (stall.get()) {
            LockSupport.parkNanos(MS);
        }
    }

    @BeforeEach
    void start() {
        loop.start();
        source.start();
    }

    @AfterEach
    void stop() {
        stall.set(false);
        loop.close();
        source.close();
    }

    private long drain() {
        for (Outcome next = loop.outcomes().take(0);
                next != null;
                next = loop.outcomes().take(0)) {
            taken += next.tracked ? 1 : 0;
            loop.outcomes().release(next);
        }
        return taken;
    }

    private void takeWindows(int count) {
        long until = taken + count;
        await().atMost(DEADLINE).until(() -> drain() >= until);
    }

    private void assertEveryWindowIsAccountedFor() {
        takeWindows(300);
        loop.close();
        long sent = (streamEndNanos.get() - streamStartNanos.get()) / MS;

        assertThat(lane.windows()).isEqualTo(drain());
        assertThat(lane.windows() + lane.dropped()).isCloseTo(sent, within(1L));
    }

    @Test
    void aSignalThreadThatFallsBehindDropsWholeWindowsAndCountsThem() {
        takeWindows(10);
        stall.set(true);
        await().atMost(DEADLINE).until(() -> source.count(SourceCounter.LOST_FRAMES) > 100);
        stall.set(false);

        assertEveryWindowIsAccountedFor();
        assertThat(lane.dropped()).isGreaterThan(100);
        assertThat(source.count(SourceCounter.OVERRUNS)).isPositive();
    }

    @Test
    void aPublisherThatStallsNeverHoldsUpTheSignalThread() {
        await().atMost(DEADLINE).until(() -> lane.unpublished() > 100);

        assertEveryWindowIsAccountedFor();
    }

    @Test
    void neitherThreadAllocatesWhileParametersChange() {
        var bean = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] threads = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> Set.of("signal", "acquisition").contains(thread.getName()))
                .mapToLong(Thread::getId)
                .toArray();
        assertThat(threads).hasSizeGreaterThanOrEqualTo(2);

        // Loading and compiling classes allocates now and then; a path that allocates does so in every stretch.
        await().atMost(DEADLINE).pollInSameThread().untilAsserted(() -> {
            long[] before = bean.getThreadAllocatedBytes(threads);
            for (int median : new int[] {5, 21}) {
                controls.set(Plane.X, controls.settings(Plane.X).with(Parameter.MEDIAN_WINDOW, median));
                controls.requestReset(Plane.X);
                takeWindows(300);
            }
            assertThat(bean.getThreadAllocatedBytes(threads)).isEqualTo(before);
        });
    }
}
