package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient.Sample;
import org.tuneioc.testing.RunningIoc;

/** Simulated ADC samples, the Verilog under Verilator, the real driver, and the IOC with its default settings. */
@Timeout(600)
class GatewareTest {
    private static final double RATE_HZ = 6.25e6;

    @TempDir
    Path directory;

    @BeforeAll
    static void build() {
        SimulatedBoard.build();
    }

    /** On the way, a sideband of each plane leaves the band through its top edge, and comes back as an alias. */
    @Test
    void aPvAccessClientSeesTheTunesOfARampingBeam() throws IOException {
        Map<String, List<Sample>> tunes = measure(5.24e6, 1e7, 60, 0.6731, 0.4127);

        tunes.forEach((name, reliable) -> assertRight(name, reliable, name.startsWith("X") ? 0.6731 : 0.4127, 25));
    }

    /** X's only sideband nearby is at 37.53 MHz, and shows at 37.47 MHz as if the tune were 0.685. */
    @Test
    void anAliasAtTheBandsEdgeGivesNoTune() throws IOException {
        Map<String, List<Sample>> tunes = measure(37.53e6 / (8 - 0.6731), 0, 30, 0.6731, 0.1327);

        assertThat(tunes.get("X:Q_PRED")).isEmpty();
        assertThat(tunes.get("X:Q_TRACK")).isEmpty();
        assertRight("Y:Q_TRACK", tunes.get("Y:Q_TRACK"), 0.1327, 10);
    }

    @Test
    void theLoadedFilterPassesTheBandAndRejectsItsAliasesBy60Decibels() throws IOException {
        double[] passed = {34.505e6, 36.1e6, 37.375e6};
        double[] rejected = {34.25e6 - 1e3, 34.235e6, 37.62e6 + 1e3, 37.635e6, 40.4e6, 1e6, 124e6};
        var tones = new double[passed.length + rejected.length];
        System.arraycopy(passed, 0, tones, 0, passed.length);
        System.arraycopy(rejected, 0, tones, passed.length, rejected.length);
        var settings = new BoardSettings(
                directory.resolve("xdma0"), 2, RATE_HZ, 40, new Band(34.5e6, 37.5e6), 0, 1e6, 1e7, 10);
        try (var board = new SimulatedBoard(directory, "tones", tones);
                var source = new BoardSource(settings)) {
            assertThat(source.info().band()).isEqualTo(new Band(34.5e6, 37.38e6));
            source.start();
            // A millisecond holds whole periods of every tone, so that none leaks into another.
            var samples = new float[(int) (RATE_HZ / 1000)];
            for (int have = 0; have < samples.length; board.assertRunning()) {
                SampleBlock block = source.poll(100_000_000);
                int more = block == null ? 0 : Math.min(block.count, samples.length - have);
                if (block != null) {
                    System.arraycopy(block.samples[1], 0, samples, have, more);
                }
                have += more;
            }

            for (double hz : passed) {
                assertThat(gainDb(samples, hz)).as("%s Hz", hz).isCloseTo(0, within(0.25));
            }
            for (double hz : rejected) {
                assertThat(gainDb(samples, hz)).as("%s Hz", hz).isLessThan(-60.25);
            }
            assertThat(board.register(Registers.BAND_HIGH_HZ)).isEqualTo(37_380_000);
            Rig.eventually(
                    "the next second is named",
                    () -> board.register(Registers.NEXT_SECOND) == Instant.now().getEpochSecond() + 1);
        }
    }

    /** Its time limits are a real board's, so on a busy host the stream may need several tries. */
    @Test
    void checkBoardFindsNothingWrongButTheSimulationsPace() throws IOException {
        try (var board = new SimulatedBoard(directory, "tones", 36.1e6)) {
            String out;
            int tries = 0;
            do {
                board.assertRunning();
                out = Product.run("check-board", directory + "/xdma0", "--seconds=0.5")
                        .out();
                System.out.print(out);
                assertThat(out).containsPattern("PASS  registers .* 34500000 to 37380000 Hz");
            } while (!out.contains("PASS  pattern") && ++tries < 5);

            assertThat(out.lines().map(line -> line.substring(0, 16).strip()))
                    .containsExactly(
                            "SKIP  module",
                            "PASS  nodes",
                            "PASS  registers",
                            "PASS  interrupts",
                            "PASS  frames",
                            "PASS  pattern",
                            "FAIL  rate",
                            "PASS  f0",
                            "PASS  levels",
                            "WARN  clock");
            assertThat(out).contains("with TLAST and without", "far more slowly", "5.3191", "a pulse per second");
        }
    }

    /** The reliable results of a cycle. The board appears only when the IOC is running, with its wider band. */
    private Map<String, List<Sample>> measure(double f0Hz, double slope, int millis, double tuneX, double tuneY)
            throws IOException {
        try (var ioc = RunningIoc.start(
                directory.resolve("state"),
                "--source=xdma:" + directory.resolve("xdma0"),
                "--set=BOARD_BACKLOG_MS=10000",
                "--set=CAPTURE_SECONDS=0")) {
            Map<String, List<Sample>> updates = List.of("X:Q_PRED", "X:Q_TRACK", "Y:Q_PRED", "Y:Q_TRACK").stream()
                    .collect(Collectors.toMap(name -> name, ioc::monitor));
            try (var board = new SimulatedBoard(directory, "beam", f0Hz, slope, millis / 1e3, tuneX, tuneY)) {
                await().atMost(Duration.ofSeconds(500)).until(() -> {
                    board.assertRunning();
                    return ioc.number("Y:WINDOWS") >= millis + 2;
                });
                for (String count : List.of("X:DROPPED", "Y:DROPPED", "SOURCE_BAD_FRAMES", "SOURCE_BAD_F0")) {
                    assertThat(ioc.number(count)).as(count).isZero();
                }
            }
            return updates.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            entry -> entry.getValue().stream()
                                    .filter(sample -> sample.severity() == 0)
                                    .toList()));
        }
    }

    private static void assertRight(String name, List<Sample> reliable, double truth, int least) {
        var errors = reliable.stream()
                .mapToDouble(sample -> Math.abs(sample.number() - truth))
                .summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "%s: %d reliable, mean error %.5f, worst %.5f%n",
                name,
                errors.getCount(),
                errors.getAverage(),
                errors.getMax());
        assertThat(errors.getCount()).as(name).isGreaterThanOrEqualTo(least);
        assertThat(errors.getMax()).as(name).isLessThan(0.001);
    }

    private static double gainDb(float[] samples, double hz) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < samples.length; i++) {
            real += samples[i] * Math.cos(2 * Math.PI * hz / RATE_HZ * i);
            imaginary += samples[i] * Math.sin(2 * Math.PI * hz / RATE_HZ * i);
        }
        return 20 * Math.log10(2 * Math.hypot(real, imaginary) / samples.length / 3000);
    }
}
