package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.tuneioc.handoff.HostClock;
import org.tuneioc.live.Controls;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.records.Reading;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.PacedSource;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;

/** The real threads, on samples that keep coming while something else is wrong. */
class PublisherTest {
    private static final long HOUR = 3_600_000_000_000L;

    private volatile Consumer<SampleBlock> damage = block -> {};
    private volatile long stepNanos;

    private final HostClock clock = new HostClock() {
        @Override
        public long monotonicNanos() {
            return System.nanoTime();
        }

        @Override
        public long unixNanos() {
            return SYSTEM.unixNanos() + stepNanos;
        }

        @Override
        public long unixMillis() {
            return unixNanos() / 1_000_000;
        }
    };
    private final BeamModel model =
            BeamModel.of(Machine.SAPT, new Band(35e6, 35.4e6), 1e6, 1, -10, 1, Programme.steady(7.5e6, 0.68, 0.4));
    private final BlockReader damaged = new BlockReader() {
        @Override
        public StreamInfo info() {
            return model.info();
        }

        @Override
        public boolean read(SampleBlock block) {
            block.samples[0] = block.samples[0].length > 1 ? block.samples[0] : new float[SampleBlock.CAPACITY];
            model.read(block);
            damage.accept(block);
            return true;
        }

        @Override
        public void rewind() {}

        @Override
        public void close() {}
    };
    private final Bench bench = new Bench(clock);
    private final Controls controls = new Controls(PlaneSettings::defaults);
    private final PacedSource source = new PacedSource(damaged, clock);
    private final SignalLoop signal = new SignalLoop(source, Machine.SAPT, controls, (block, open) -> {});
    private final Publisher publisher = new Publisher(bench.records, Machine.SAPT, controls, signal, () -> {});

    @BeforeEach
    void lock() {
        publisher.start();
        signal.start();
        source.start();
        until(() -> bench.valid("X:Q_SMOOTH") && bench.valid("X:Q_PRED") && bench.valid("X:SPECTRUM_EMA"));
    }

    @AfterEach
    void stop() {
        signal.close();
        publisher.close();
        source.close();
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .until(condition);
    }

    /** It counts dropped windows, so that an expiry by a pause of the host cannot pass for the one that is meant. */
    private void assertExpiresAndRecovers(Consumer<SampleBlock> fault) {
        damage = fault;
        long before = signal.lanes().get(0).dropped();
        until(() -> signal.lanes().get(0).dropped() > before + 500);
        until(() -> !publisher.hasData());
        for (String name : new String[] {"X:Q_PRED", "X:Q_TRACK", "X:Q_SMOOTH", "X:Q_PEAK", "X:SPECTRUM_EMA", "F0"}) {
            until(() -> bench.read(name).alarm().equals(Alarms.NO_DATA));
        }

        damage = block -> {};
        until(() -> publisher.hasData() && bench.valid("X:Q_SMOOTH"));
    }

    @Test
    void aGapInEveryWindowExpiresTheResults() {
        assertExpiresAndRecovers(block -> {
            block.lostSamples = block.count / 2;
            block.count -= block.count / 2;
        });
    }

    @Test
    void aPipelineThatKeepsFailingExpiresTheResults() {
        assertExpiresAndRecovers(block -> block.samples[0] = new float[1]);
        assertThat(signal.takeFailure()).isNotNull();
    }

    @Test
    void timestampsFollowTheHostsClockBothWays() {
        for (long step : new long[] {HOUR, -HOUR}) {
            stepNanos = step;
            for (String name : new String[] {"X:Q_PRED", "X:Q_SMOOTH", "X:Q_TRACK_MEAN", "X:SPECTRUM_EMA"}) {
                until(() -> {
                    Reading reading = bench.read(name);
                    return Bench.valid(reading) && Math.abs(reading.timeNanos() - clock.unixNanos()) < HOUR / 60;
                });
            }
        }
    }

    @Test
    void afterASmallStepBackTheTimesRiseUntilTheClockHasCaughtUp() {
        var times = bench.monitor("X:LATENCY");
        stepNanos = -50_000_000;
        until(() -> times.size() > 1000);

        assertThat(times).extracting(Reading::timeNanos).isSorted();
        assertThat(bench.read("X:Q_TRACK").timeNanos()).isLessThan(clock.unixNanos());
    }
}
