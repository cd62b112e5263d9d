package org.tuneioc.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.RunningIoc;

/** A site runs the release, writes settings and saves a capture. Then it upgrades, and keeps all its files. */
@Timeout(600)
class UpgradeCheck {
    private static final Build RELEASE = Build.release();
    private static final Build TODAY = Build.today();
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final double[] TUNES = {0.66, 0.31};

    /** Every kind of thing that autosave keeps. */
    private static final String WRITES = """
            X:EMA_ALPHA=0.2 Y:MEDIAN_WINDOW=5 X:WLC_K=0.6 Y:WLC_W=0.4 X:KALMAN_ALPHA=0.25 X:KALMAN_P0=2e-4
            Y:KALMAN_Q0=2e-6 Y:KALMAN_R0=2e-5 X:TUNE_MIN=0.6 Y:TUNE_MAX=0.45 X:WINDOW_MS=2 Y:SIDEBAND_WIDTH=0.003
            Y:EXCLUDE_LINES=1 X:SMOOTH_LAG=10 Y:CYCLE_COUNT=7 CAPTURE_ON_LOSS=1
            X:Q_PRED.HIGH=0.7 X:Q_PRED.HYST=0.001 Y:Q_TRACK.LSV=2 F0.MDEL=100 F0.ADEL=1000""";

    @TempDir
    static Path site;

    private static Path configuration;
    private static Path recording;
    private static Path capture;
    private static List<String> pvNames;
    private static List<String> pvTypes;
    private static List<String> routes;
    private static Map<String, Object> settings;

    @BeforeAll
    @Timeout(600)
    static void useTheRelease() throws IOException, InterruptedException {
        configuration = Files.writeString(
                site.resolve("site.conf"),
                Files.readString(RELEASE.home().resolve("config/sapt.conf"))
                        .replace("DATABASE =", "DATABASE = \"" + RELEASE.home() + "/db/tune.db\"")
                        .replace("ACCESS_FILE =", "ACCESS_FILE = \"" + RELEASE.home() + "/config/production.acf\"")
                        .replace("LOCATION =", "LOCATION = \"Hall #2\"")
                        .replace("WLC_K = 0.7", "Y:WLC_K = 0,65")
                        .replace("CAPTURE_SECONDS = 2", "CAPTURE_SECONDS = 0.3"));
        recording = site.resolve("beam.sigmf-meta");
        RELEASE.run(
                "simulate",
                recording.toString(),
                "--f0=7.7e6",
                "--tune=" + TUNES[0],
                "--tune-y=" + TUNES[1],
                "--snr=-10",
                "--seconds=0.15",
                "--particles=100");
        pvNames = Surface.pvNames(RELEASE);
        try (RunningIoc ioc = startAtTheSite(RELEASE, "sigmf:" + recording)) {
            writes().forEach(ioc::put);
            settings = settings(ioc);
            assertThat(settings).containsAllEntriesOf(writes()).containsEntry("Y:WLC_K", 0.65);
            pvTypes = Surface.pvTypes(ioc, pvNames);
            routes = Surface.routes(ioc.web());
            double windows = ioc.number("WINDOWS");
            ioc.awaitNumber("WINDOWS", count -> count > windows + 200);
            ioc.put("CAPTURE", 1);
            ioc.awaitNumber("CAPTURE_COUNT", count -> count > 0);
            capture = site.resolve("state/captures").resolve(ioc.text("CAPTURE_FILE"));
            assertThat(ioc.stop()).isZero();
        }
    }

    @Test
    void pvsAndRoutesAreKept() {
        assertThat(Surface.lost(pvNames, Surface.pvNames(TODAY))).isEmpty();
        assertThat(routes).noneMatch(fact -> fact.contains(" gives 404")).contains("/ column 0 is plane");

        try (RunningIoc ioc = TODAY.start(site.resolve("fresh"), "--source=sigmf:" + recording)) {
            assertThat(Surface.lost(pvTypes, Surface.pvTypes(ioc, pvNames))).isEmpty();
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(Surface.lost(routes, Surface.routes(ioc.web())))
                            .isEmpty());
        }
    }

    @Test
    void csvColumnsAreKept() throws IOException {
        assertThat(Surface.lost(
                        Surface.csvColumns(RELEASE, recording, site.resolve("before")),
                        Surface.csvColumns(TODAY, recording, site.resolve("after"))))
                .isEmpty();
    }

    @Test
    void theSitesFilesOpenWholeAndItsBoardIsRead() throws IOException {
        Path nodes = site.resolve("board");
        Process board = RELEASE.command(
                        "emulate-board", nodes.toString(), "--recording=" + recording, "--pace=lossless")
                .redirectErrorStream(true)
                .redirectOutput(site.resolve("board.log").toFile())
                .start();
        try (RunningIoc ioc = startAtTheSite(TODAY, "xdma:" + nodes + "/xdma0")) {
            assertThat(settings(ioc)).isEqualTo(settings);
            assertThat(ioc.text("AUTOSAVE_STATE")).isEqualTo("Saved");
            ioc.awaitNumber("X:Q_PEAK", tune -> Math.abs(tune - TUNES[0]) < 0.005);
            assertThat(ioc.number("SOURCE_BAD_FRAMES")).isZero();
        } finally {
            board.destroyForcibly().onExit().join();
        }
        TODAY.run("pvs", "--config=" + RELEASE.home().resolve("config/production.conf"));
    }

    @Test
    void theCaptureGivesTheSameWindowsAndTheTrueTunes() {
        for (int channel = 0; channel < TUNES.length; channel++) {
            List<String[]> before = rows(RELEASE, channel);
            List<String[]> after = rows(TODAY, channel);

            assertThat(after.stream().map(row -> row[1]))
                    .containsExactlyElementsOf(
                            before.stream().map(row -> row[1]).toList());
            double truth = TUNES[channel];
            assertThat(reliableTunes(after))
                    .hasSizeGreaterThan(reliableTunes(before).size() / 2)
                    .allSatisfy(tune -> assertThat(tune).isCloseTo(truth, within(0.005)));
        }
    }

    private static List<String[]> rows(Build build, int channel) {
        String csv = build.run("replay", capture.toString(), "--estimator=track", "--channel=" + channel);
        return csv.lines().skip(1).map(line -> line.split(",")).toList();
    }

    private static List<Double> reliableTunes(List<String[]> rows) {
        return rows.stream()
                .filter(row -> row[4].equals("1"))
                .map(row -> Double.valueOf(row[2]))
                .toList();
    }

    /** The backlog is the longest, so that a slow host loses little. */
    private static RunningIoc startAtTheSite(Build build, String source) {
        return build.start(
                site.resolve("state"),
                "--config=" + configuration,
                "--source=" + source,
                "--set=BOARD_BACKLOG_MS=10000");
    }

    private static Map<String, Double> writes() {
        var writes = new LinkedHashMap<String, Double>();
        for (String write : WRITES.split("\\s+")) {
            writes.put(write.split("=")[0], Double.valueOf(write.split("=")[1]));
        }
        return writes;
    }

    /** What was written, and both planes' value of each parameter, whether written or configured. */
    private static Map<String, Object> settings(RunningIoc ioc) {
        var values = new TreeMap<String, Object>(Map.of("LOCATION", ioc.text("LOCATION")));
        for (String name : writes().keySet()) {
            for (String plane : List.of("X:", "Y:")) {
                values.computeIfAbsent(name.replaceFirst("^[XY]:", plane), ioc::number);
            }
        }
        return values;
    }
}
