package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.tuneioc.testing.Eventually.eventually;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.ModelRecordings;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.PvaTestClient.Sample;
import org.tuneioc.testing.RunningIoc;

/** The whole IOC, started by its launcher, as the client of Phoebus and the archiver sees it. */
@Timeout(300)
class IocIT {
    private static final Duration DEADLINE = Duration.ofSeconds(90);
    private static final String X = RunningIoc.PREFIX + "X:";
    private static final int INVALID = 3;
    private static final int WINDOWS = 3200;
    private static final List<String> SEVEN =
            List.of("Q_PRED", "Q_EMA", "Q_WLC", "W_EMA", "W_WLC", "RELIABLE", "LATENCY");

    @TempDir
    Path folder;

    private RunningIoc start(String... arguments) {
        return new RunningIoc(RunningIoc.command(Product.launcher(), folder.resolve("state"), arguments));
    }

    @Test
    void servesTheBeamModelAndSaysThatItIsSimulated() {
        try (RunningIoc ioc = start()) {
            check(ioc, 0.66, 0.71);
            assertThat(ioc.log()).contains("SIMULATED DATA");
            assertThat(ioc.text("SIMULATED")).isEqualTo("Simulated");

            ioc.awaitNumber("Y:CYCLES", cycles -> cycles >= 2);
            // On a busy host the tracker gives way at first, and the cycles of that time have no curve.
            double[] mean = await().atMost(DEADLINE)
                    .until(
                            () -> ioc.get("Y:CYCLE_MEAN").numbers(),
                            curve -> Arrays.stream(curve)
                                            .filter(Double::isFinite)
                                            .count()
                                    >= 200);
            assertThat(Arrays.stream(mean).filter(Double::isFinite).boxed())
                    .hasSizeBetween(200, 1150)
                    .allSatisfy(tune -> assertThat(tune).isBetween(0.38, 0.46));
            ioc.awaitText("RESONANCE", "3Qx = 5");
            assertThat(ioc.stop()).isZero();
            assertThat(ioc.log()).contains("Stopped").doesNotContain("Exception", "ERROR");
        }
    }

    /** The property lets the same checks run on another recording of the paper's ramp. */
    @Test
    void servesARecordingOfTheRampAt16MegasamplesASecond() {
        String given = System.getProperty("tuneioc.rampRecording", "");
        String recording =
                given.isEmpty() ? ModelRecordings.ramp(folder.resolve("ramp")).toString() : given;
        try (RunningIoc ioc = start("--source", "sigmf:" + recording)) {
            check(ioc, 0.657, 0.677);
            assertThat(ioc.text("Y:REASON")).isEqualTo("No data");
            assertThat(ioc.get("Y:Q_PRED").severity()).isEqualTo(INVALID);

            double[] tunes = ioc.get("X:SPECTRUM_TUNE").numbers();
            assertThat(tunes).isSorted().hasSameSizeAs(ioc.get("X:SPECTRUM_EMA").numbers());
            assertThat(ioc.get("X:SPECTRUM_FREQ").numbers())
                    .isSorted()
                    .hasSameSizeAs(ioc.get("X:SPECTRUM_RAW").numbers());
        }
    }

    /** Monitors of every window have a connection of their own: on a slow host, answers would wait behind them. */
    private static void check(RunningIoc ioc, double lowestTune, double highestTune) {
        try (PvaTestClient client = PvaTestClient.udp(ioc.pvaUdpPort())) {
            checkEveryWindowArrives(ioc, client, lowestTune, highestTune);
        }
        try (PvaTestClient client = PvaTestClient.udp(ioc.pvaUdpPort())) {
            checkWrites(ioc, client);
        }
        checkRefusals(ioc);
    }

    private static void checkEveryWindowArrives(
            RunningIoc ioc, PvaTestClient client, double lowestTune, double highestTune) {
        List<List<Sample>> monitors =
                SEVEN.stream().map(name -> client.monitor(X + name)).toList();
        List<Sample> timeBlocks = client.monitor(X + "TIME_BLOCK");
        List<Sample> tuneBlocks = client.monitor(X + "Q_PRED_BLOCK");
        long from =
                Math.max(tuneBlocks.get(0).timeNanos(), monitors.get(6).get(0).timeNanos()) + 1;
        // On a slow host the first monitor has had seconds of windows before the last begins.
        await().atMost(DEADLINE)
                .until(() -> monitors.stream()
                        .allMatch(samples -> since(from, samples).size() > WINDOWS + 1000));
        List<List<Sample>> results = monitors.stream()
                .map(samples -> since(from, samples).subList(0, WINDOWS))
                .toList();
        List<Long> times = results.get(0).stream().map(Sample::timeNanos).toList();
        assertThat(times).hasSize(WINDOWS).isSorted().doesNotHaveDuplicates();
        results.forEach(samples -> assertThat(samples).map(Sample::timeNanos).isEqualTo(times));

        var windowEndsMs = new ArrayList<Double>();
        var tunes = new ArrayList<Double>();
        int reliable = 0;
        for (int i = 0; i < WINDOWS; i++) {
            Sample tune = results.get(0).get(i);
            double latencyMs = results.get(6).get(i).number();
            boolean flagged = results.get(5).get(i).text().equals("Reliable");
            assertThat(tune.severity()).isEqualTo(flagged ? 0 : INVALID);
            if (flagged) {
                reliable++;
                assertThat(tune.number()).isBetween(lowestTune, highestTune);
                assertThat(results.get(3).get(i).number()
                                + results.get(4).get(i).number())
                        .isCloseTo(1, within(1e-9));
            }
            // The update that says that data has stopped is no window, and has no latency.
            if (!Double.isNaN(latencyMs)) {
                windowEndsMs.add((tune.timeNanos() - from) / 1e6 + latencyMs);
                tunes.add(tune.number());
            }
        }
        assertThat(reliable).isGreaterThan(WINDOWS / 4);
        long spanned = Math.round(windowEndsMs.get(windowEndsMs.size() - 1) - windowEndsMs.get(0)) + 1;
        assertThat((double) spanned - windowEndsMs.size()).as("windows missing").isBetween(0.0, ioc.number("DROPPED"));
        assertThat(joined(tuneBlocks)).containsSequence(tunes);
        assertThat(joined(timeBlocks)).isSorted().doesNotHaveDuplicates().contains(times.get(WINDOWS / 2) / 1e9);
    }

    private static List<Sample> since(long nanos, List<Sample> samples) {
        return List.copyOf(samples).stream()
                .filter(sample -> sample.timeNanos() > nanos)
                .toList();
    }

    private static List<Double> joined(List<Sample> blocks) {
        return List.copyOf(blocks).stream()
                .flatMapToDouble(block -> Arrays.stream(block.numbers()))
                .boxed()
                .toList();
    }

    /** With nothing averaged, the EMA's tune follows each window's noise, and the latency falls. */
    private static void checkWrites(RunningIoc ioc, PvaTestClient client) {
        List<Sample> latency = client.monitor(X + "LATENCY");
        List<Sample> tunes = client.monitor(X + "Q_PRED");
        await().atMost(DEADLINE).until(() -> latest(latency) > 12);

        ioc.put("X:EMA_ALPHA", 0.5);
        assertThat(ioc.number("X:EMA_ALPHA")).isEqualTo(0.5);
        // This client may still be reading windows from before the write.
        await().atMost(DEADLINE).until(() -> latest(latency) < 6);
        int after = latency.size() + 1500;
        await().atMost(DEADLINE).until(() -> latency.size() > after + 300);
        assertThat(List.copyOf(latency).subList(after, after + 300)).noneMatch(sample -> sample.number() > 6);

        ioc.put("X:EMA_ALPHA", 0.02);
        await().atMost(DEADLINE).until(() -> latest(latency) > 30);
        assertThat(List.copyOf(tunes)).map(Sample::timeNanos).isSorted().doesNotHaveDuplicates();
    }

    private static void checkRefusals(RunningIoc ioc) {
        // On a slow host, word of the load can replace that of a write at any time.
        List<Sample> errors = ioc.monitor("LAST_ERROR");
        Map.of("EMA_ALPHA", 0.0, "WLC_K", Double.NaN, "TUNE_MIN", 0.3, "WINDOW_MS", 1e-4, "Q_PRED", 0.6)
                .forEach((name, value) -> {
                    assertThatThrownBy(() -> ioc.put("X:" + name, value)).hasMessageContaining(name);
                    eventually(() ->
                            assertThat(List.copyOf(errors)).map(Sample::text).anyMatch(text -> text.contains(name)));
                    assertThat(ioc.number("X:" + name)).isNotEqualTo(value);
                });
        ioc.put("X:EMA_ALPHA", 0.1);
    }

    private static double latest(List<Sample> samples) {
        return samples.get(samples.size() - 1).number();
    }
}
