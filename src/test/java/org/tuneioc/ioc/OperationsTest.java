package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.RunningIoc;

/** What a controls engineer does to an IOC: kills it, restarts it, types at its console. */
@Timeout(300)
class OperationsTest {
    /** Slow enough to need no warm-up and little of the machine. */
    private static final List<String> LIGHT =
            List.of("--set", "SAMPLE_RATE_HZ=5e5", "--set", "BAND_LOW_HZ=35e6", "--set", "BAND_HIGH_HZ=35.2e6");

    @TempDir
    Path state;

    private RunningIoc start(String... arguments) {
        return RunningIoc.start(
                state, Stream.concat(LIGHT.stream(), Stream.of(arguments)).toArray(String[]::new));
    }

    @Test
    void writtenSettingsSurviveAKillAndRankBetweenTheFileAndTheCommandLine() throws IOException {
        Path file = Files.writeString(state.resolve("site.conf"), "EMA_ALPHA = 0.2\nWLC_K = 0.2\nWLC_W = 0.2\n");
        long lastStamp;
        try (RunningIoc ioc = start("--config", file.toString(), "--set", "SMOOTH_LAG=10")) {
            ioc.put("X:EMA_ALPHA", 0.01);
            ioc.put("X:WLC_K", 0.3);
            ioc.put("Y:TUNE_RANGE", new double[] {0.6, 0.7});
            ioc.put("X:Q_PRED.HIGH", 0.69);
            ioc.put("CAPTURE_ON_LOSS", 1);
            await().until(() -> Files.readString(state.resolve("settings.sav")).contains("CAPTURE_ON_LOSS"));
            lastStamp = ioc.get("X:Q_PRED").timeNanos();
        }
        try (RunningIoc ioc = start("--config", file.toString(), "--set", "WLC_K=0.4")) {
            assertThat(Stream.of("X:EMA_ALPHA", "Y:EMA_ALPHA", "X:WLC_K", "X:WLC_W", "X:SMOOTH_LAG", "Y:TUNE_MIN"))
                    .map(ioc::number)
                    .containsExactly(0.01, 0.2, 0.4, 0.2, 24.0, 0.6);
            assertThat(ioc.get("X:Q_PRED").number("valueAlarm.highWarningLimit"))
                    .isEqualTo(0.69);
            assertThat(ioc.text("CAPTURE_ON_LOSS")).isEqualTo("On");
            assertThat(ioc.get("X:Q_PRED").timeNanos()).isGreaterThan(lastStamp);
        }
        assertThat(state.resolve("put.log")).content().contains("written TUNE:X:EMA_ALPHA", "old='0.2' new='0.01'");
    }

    @Test
    void aDamagedSaveFileAndATakenWebPortAreReportedAndTheIocRuns() throws IOException {
        Files.writeString(state.resolve("settings.sav"), "FORMAT_VERSION = 1\nX:EMA_AL");
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                RunningIoc ioc = start("--http-port", Integer.toString(taken.getLocalPort()))) {
            ioc.awaitText("SOURCE_STATE", "Running");

            assertThat(ioc.text("AUTOSAVE_STATE")).isEqualTo("Damaged file replaced");
            assertThat(ioc.log()).contains("saved settings were damaged", "choose another with --http-port");
        }
    }

    @Test
    void theConsoleAnswersAndExitEndsTheIoc() throws IOException {
        try (RunningIoc ioc = start();
                Writer console = ioc.process().outputWriter()) {
            ioc.awaitNumber("PVA_CLNT_CNT", clients -> clients == 1);
            console.write("dbpf TUNE:X:MEDIAN_WINDOW 9\ncasr\n");
            console.flush();
            await().until(() -> ioc.out().contains("DBF_LONG: 9") && ioc.out().contains("Channel Access: 127.0.0.1"));
            assertThat(ioc.number("X:MEDIAN_WINDOW")).isEqualTo(9);

            console.write("exit\n");
            console.flush();
            assertThat(ioc.process().onExit().join().exitValue()).isZero();
        }
    }

    @Test
    void runsOnWithoutStdinKeepsItsFolderToItselfAndLeavesItsResultsInvalid() throws IOException {
        try (RunningIoc ioc = start()) {
            ioc.process().getOutputStream().close();
            ioc.awaitNumber("HEARTBEAT", seconds -> seconds >= 2);
            assertThat(ioc.number("PROCESS_ID"))
                    .isEqualTo((double) ioc.process().pid());
            assertThat(ioc.number("MEM_USED")).isGreaterThan(1e7);

            Product.Ended second = Product.run(RunningIoc.command(Product.fromClasses(), state));
            assertThat(second.exitCode()).isEqualTo(2);
            assertThat(second.err()).contains("in use by another IOC");

            List<PvaTestClient.Sample> reasons = ioc.monitor("X:REASON");
            assertThat(ioc.stop()).isZero();
            await().until(() -> reasons.get(reasons.size() - 1).text().equals("No data"));
        }
    }
}
