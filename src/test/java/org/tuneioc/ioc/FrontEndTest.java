package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.config.Configuration;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;
import org.tuneioc.source.sigmf.SigmfReader;
import org.tuneioc.testing.ModelRecordings;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient.Sample;
import org.tuneioc.testing.RunningIoc;
import org.tuneioc.testing.Tools;

/** What a PVAccess client sees of a front end's defects, through the emulated board. No window is dropped. */
class FrontEndTest {
    private static final List<String> TUNES = List.of("Q_PRED", "Q_TRACK", "Q_SMOOTH", "Q_PEAK");
    private static final double WRONG = 0.01;

    @TempDir
    Path folder;

    private final Map<String, List<Sample>> updates = new LinkedHashMap<>();
    private @Nullable Process emulator;

    @AfterEach
    void stop() {
        if (emulator != null) {
            emulator.destroyForcibly().onExit().join();
        }
    }

    @Test
    void aRealReceiversNoiseAndSpursLeaveTheSidebandsTune() throws IOException {
        Path recording = Path.of("../shared/inputs/receiver-sideband.sigmf-meta");
        Tools.require(Files.exists(recording), "the receiver's recording beside the project");
        try (RunningIoc ioc = play(recording, "--set=SIDEBAND_WIDTH=0.002")) {
            assertRight(TUNES, "X", 0.73, 0.73, 20);
            ioc.awaitText("X:BACKGROUND_STATE", "Ready");
        }
    }

    /** At 7.5 MHz the band holds a sideband of X and none of Y; at 6.7 MHz it holds one of Y. */
    @Test
    void crosstalkIsNeverTheOtherPlanesTune() throws IOException {
        Programme steps = Programme.of(t -> t < 0.3 ? 7.5e6 : 6.7e6, t -> 0.68, t -> 0.39);
        BeamModel model = BeamModel.of(Machine.SAPT, new Band(34.8e6, 37.2e6), 6.25e6, 2, -8, 1, steps)
                .withDefects(Defects.NONE.withCrosstalkDb(-10));
        try (RunningIoc ioc = play(ModelRecordings.write(folder.resolve("crosstalk"), model, 0.6, Map.of()))) {
            assertRight(TUNES, "X", 0.68, 0.68, 200);
            assertRight(TUNES, "Y", 0.39, 0.39, 200);
            assertThat(ioc.text("Y:BACKGROUND_STATE")).isEqualTo("None");
        }
    }

    /** The bounds are those of the cycle's true tunes. */
    @Test
    void theDefaultModelGivesItsTunesAndACaptureKeepsItsBackground() throws IOException {
        Path recording =
                ModelRecordings.write(folder.resolve("model"), Configuration.DEFAULTS.beamModel(), 1.7, Map.of());
        try (RunningIoc ioc = play(recording, "--set=CAPTURE_SECONDS=0.5")) {
            assertRight(TUNES, "X", 0.668, 0.702, 500);
            assertRight(TUNES, "Y", 0.385, 0.45, 500);
            ioc.awaitNumber("X:IMPULSES", count -> count > 100);
            ioc.awaitNumber("Y:BACKGROUND_LINES", count -> count >= 1);
            assertThat(ioc.get("Y:BACKGROUND_DB").numbers())
                    .hasSameSizeAs(ioc.get("Y:BACKGROUND_FREQ").numbers());

            ioc.put("BEAM_GATE", 1);
            assertThatThrownBy(() -> ioc.put("X:BACKGROUND_LEARN", 1)).hasStackTraceContaining("BEAM_GATE says Beam");
            ioc.put("CAPTURE", 1);
            ioc.awaitNumber("CAPTURE_COUNT", count -> count == 1);
            String capture = ioc.text("CAPTURE_FILE");
            Product.Ended own = Product.run("replay", capture);
            assertThat(own.err()).contains(".background.json");
            assertThat(own.out())
                    .isNotEqualTo(
                            Product.run("replay", capture, "--background=none").out());
        }
    }

    private void assertRight(List<String> tunes, String plane, double lowest, double highest, int leastValid) {
        for (String tune : tunes) {
            List<Double> valid = updates.get(plane + ":" + tune).stream()
                    .filter(sample -> sample.severity() == 0)
                    .map(Sample::number)
                    .toList();
            assertThat(valid)
                    .as(plane + ":" + tune)
                    .allMatch(q -> q >= lowest - WRONG && q <= highest + WRONG)
                    .hasSizeGreaterThanOrEqualTo(tune.equals("Q_PEAK") ? 0 : leastValid);
        }
    }

    /** Returns once the client has had the whole recording. */
    private RunningIoc play(Path recording, String... settings) throws IOException {
        StreamInfo info;
        long samples = 0;
        try (SigmfReader reader = SigmfReader.open(recording)) {
            info = reader.info();
            for (var block = new SampleBlock(info.channels()); reader.read(block); ) {
                samples += block.count;
            }
        }
        var arguments = new ArrayList<>(List.of(
                "--source=xdma:" + folder.resolve("board/xdma0"),
                "--set=CHANNELS=" + info.channels(),
                "--set=SAMPLE_RATE_HZ=" + info.sampleRateHz(),
                "--set=BAND_LOW_HZ=" + info.band().lowHz(),
                "--set=BAND_HIGH_HZ=" + info.band().highHz(),
                "--set=BOARD_BACKLOG_MS=10000"));
        arguments.addAll(List.of(settings));
        RunningIoc ioc = RunningIoc.start(folder.resolve("state"), arguments.toArray(String[]::new));
        try {
            Stream.of("X:", "Y:")
                    .flatMap(plane -> TUNES.stream().map(tune -> plane + tune))
                    .forEach(name -> updates.put(name, ioc.monitor(name)));
            List<String> words = List.of(
                    "emulate-board",
                    folder.resolve("board").toString(),
                    "--recording=" + recording,
                    "--once",
                    "--pace=lossless");
            emulator = Product.command(Product.fromClasses(), words)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("emulator.log").toFile())
                    .start();
            double windows = samples / info.sampleRateHz() * 1e3;
            ioc.awaitNumber("WINDOWS", count -> count > 0.95 * windows);
            ioc.awaitText("X:SMOOTH_REASON", "No data");
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> updates.values().stream()
                            .allMatch(each -> each.get(each.size() - 1).severity() != 0));
            return ioc;
        } catch (IOException | RuntimeException e) {
            ioc.close();
            throw e;
        }
    }
}
