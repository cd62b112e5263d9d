package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.sigmf.SigmfReader;
import org.tuneioc.testing.ModelRecordings;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient.Sample;
import org.tuneioc.testing.RunningIoc;
import org.tuneioc.testing.Tools;

/** The emulator, the IOC and the client are three processes, and {@code replay} is the yardstick. */
class BoardEndToEndTest {
    private static final double SAME_TUNE = 1e-7;

    @TempDir
    Path directory;

    private @Nullable Process emulator;

    private record Tune(double value, boolean reliable) {}

    @AfterEach
    void stop() {
        if (emulator != null) {
            emulator.destroyForcibly().onExit().join();
        }
    }

    @Test
    void aReferenceRecordingGivesTheTunesOfItsReplay() throws IOException {
        Path generator = Tools.shared("reference");
        Path stem = directory.resolve("reference");
        var python = new ProcessBuilder(
                "python3",
                "-B",
                "-c",
                "import sys, beam, scenarios; beam.write(scenarios.CASES['shift'].scenario, 1, sys.argv[1])",
                stem.toString());
        Product.Ended made = Product.run(python.directory(generator.toFile()));
        Tools.require(made.exitCode() == 0, "python3 with numpy: " + made.err());
        assertLiveEqualsReplay(Path.of(stem + ".sigmf-meta"));
    }

    @Test
    void aRampGivesTheTunesOfItsReplay() throws IOException {
        assertLiveEqualsReplay(ModelRecordings.ramp(directory.resolve("ramp")));
    }

    private void assertLiveEqualsReplay(Path recording) throws IOException {
        List<Tune> replayed = replay(recording, "0");

        try (RunningIoc ioc = start(recording, "--set=CAPTURE_SECONDS=0")) {
            List<Sample> published = monitor(ioc, "X:Q_PRED");
            play(recording, 5003);

            assertThat(replayed).hasSize(350);
            assertSame(awaitTunes(published, replayed.size()), replayed, SAME_TUNE);
        }
    }

    @Test
    void twoPlanesGiveTheTunesOfAReplayAndSoDoesACaptureOfThem() throws IOException {
        Path recording = ModelRecordings.flatTop(directory.resolve("flat-top"), 2, 1.5, Map.of());
        try (RunningIoc ioc = start(recording, "--set=CAPTURE_SECONDS=1.2")) {
            ioc.put("X:EMA_ALPHA", 0.2);
            List<Sample> x = monitor(ioc, "X:Q_PRED");
            List<Sample> y = monitor(ioc, "Y:Q_PRED");
            play(recording, 1777);

            assertSame(awaitTunes(y, 1500), replay(recording, "1"), SAME_TUNE);
            List<Tune> published = awaitTunes(x, 1500);
            ioc.put("CAPTURE", 1);
            ioc.awaitNumber("CAPTURE_COUNT", count -> count == 1);
            List<Tune> captured = replay(Path.of(ioc.text("CAPTURE_FILE")), "0");

            assertThat(captured.size()).isBetween(1199, 1201);
            assertSame(published.subList(1100, 1500), captured.subList(captured.size() - 400, captured.size()), 1e-6);

            stop();
            ioc.awaitText("SOURCE_STATE", "Board absent");
        }
    }

    private RunningIoc start(Path recording, String setting) {
        try (SigmfReader reader = SigmfReader.open(recording)) {
            StreamInfo info = reader.info();
            return RunningIoc.start(
                    directory.resolve("state"),
                    "--source=xdma:" + directory.resolve("board/xdma0"),
                    "--set=CHANNELS=" + info.channels(),
                    "--set=SAMPLE_RATE_HZ=" + info.sampleRateHz(),
                    "--set=BAND_LOW_HZ=" + info.band().lowHz(),
                    "--set=BAND_HIGH_HZ=" + info.band().highHz(),
                    "--set=BOARD_BACKLOG_MS=10000",
                    setting);
        }
    }

    private static List<Sample> monitor(RunningIoc ioc, String name) {
        ioc.awaitText("SOURCE_STATE", "Board absent");
        return ioc.monitor(name);
    }

    private void play(Path recording, int frameSamples) throws IOException {
        List<String> arguments = List.of(
                "emulate-board",
                directory.resolve("board").toString(),
                "--recording=" + recording,
                "--once",
                "--pace=lossless",
                "--frame-samples=" + frameSamples);
        emulator = Product.command(Product.fromClasses(), arguments)
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("emulator.log").toFile())
                .start();
    }

    /** Without the updates that only say that data is overdue. */
    private static List<Tune> awaitTunes(List<Sample> samples, int count) {
        return await().atMost(Duration.ofSeconds(90))
                .until(
                        () -> samples.stream()
                                .filter(sample -> !sample.text("alarm.message").equals("No data"))
                                .map(sample -> new Tune(sample.number(), sample.severity() == 0))
                                .toList(),
                        tunes -> tunes.size() >= count);
    }

    private static List<Tune> replay(Path recording, String channel) {
        Product.Ended replay = Product.run("replay", recording.toString(), "--channel", channel);
        assertThat(replay.exitCode()).as(replay.err()).isZero();
        List<List<String>> rows =
                replay.out().lines().map(row -> List.of(row.split(","))).toList();
        int q = rows.get(0).indexOf("q");
        int reliable = rows.get(0).indexOf("reliable");
        return rows.stream()
                .skip(1)
                .map(row -> new Tune(
                        Double.parseDouble(row.get(q).replace("nan", "NaN")),
                        row.get(reliable).equals("1")))
                .toList();
    }

    private static void assertSame(List<Tune> actual, List<Tune> expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(expected.stream().filter(Tune::reliable)).hasSizeGreaterThan(expected.size() * 8 / 10);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual.get(i).reliable())
                    .as("window %d", i)
                    .isEqualTo(expected.get(i).reliable());
            assertThat(actual.get(i).value())
                    .as("window %d", i)
                    .isCloseTo(expected.get(i).value(), within(tolerance));
        }
    }
}
