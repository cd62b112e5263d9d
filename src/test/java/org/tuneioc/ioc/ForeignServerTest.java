package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.testing.Eventually.eventually;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.epics.pva.PVASettings;
import org.epics.pva.data.PVADoubleArray;
import org.epics.pva.data.PVAStructure;
import org.epics.pva.data.nt.PVAAlarm;
import org.epics.pva.data.nt.PVATimeStamp;
import org.epics.pva.server.PVAServer;
import org.epics.pva.server.ServerPV;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.Namespaces;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.RunningIoc;

/** core-pva's server is the BPM. It listens on every interface, so it runs in a network namespace. */
class ForeignServerTest {
    private static final double TUNE = 0.27;
    private static final int WINDOWS = 30;

    @Test
    void backToBackWaveformsGiveTheTunesThatReplayGives(@TempDir Path folder) throws IOException {
        try (var hosts = Namespaces.create()) {
            Process scenario = hosts.server().start(Map.of(), Namespaces.java(Scenario.class, folder.toString()));
            String output = new String(scenario.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

            assertThat(scenario.onExit().join().exitValue()).as(output).isZero();
        }
    }

    /** Exits with 0 if all is as it should be. */
    static final class Scenario {
        private Scenario() {}

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            double[] turns = WaveformSourceTest.turns(TUNE);
            List<Double> replayed = replay(folder, turns);
            assertThat(replayed).hasSize(WINDOWS);
            assertThat(replayed.get(WINDOWS - 1)).isBetween(TUNE - 0.002, TUNE + 0.002);

            PVASettings.EPICS_PVAS_INTF_ADDR_LIST = "127.0.0.1";
            ProcessBuilder command = RunningIoc.command(
                    Product.fromClasses(),
                    folder,
                    WaveformSourceTest.onTurns("--source", "pva:BPM:X", "--set", "INPUT_TIMING=continuous"));
            try (var server = new PVAServer();
                    var ioc = new RunningIoc(command)) {
                ServerPV pv = server.createPV("BPM:X", waveform(new double[0], Instant.now()));
                eventually(() -> assertThat(pv.isSubscribed()).isTrue());
                List<PvaTestClient.Sample> live = ioc.monitor("X:Q_PRED");
                Instant start = Instant.now();
                // Windows of 256 turns straddle these waveforms of 960.
                for (int end = 960; end <= turns.length; end += 960) {
                    Thread.sleep(96);
                    double count = ioc.number("SOURCE_FRAMES");
                    pv.update(waveform(Arrays.copyOfRange(turns, end - 960, end), start.plusNanos(end * 100_000L)));
                    // This server keeps only the latest update.
                    ioc.awaitNumber("SOURCE_FRAMES", frames -> frames > count);
                }

                eventually(() -> assertThat(live)
                        .map(PvaTestClient.Sample::number)
                        .filteredOn(Double::isFinite)
                        .map(tune -> Math.rint(tune * 1e6))
                        .containsSubsequence(replayed.stream()
                                .filter(Double::isFinite)
                                .map(tune -> Math.rint(tune * 1e6))
                                .toList()));
                assertThat(ioc.number("SOURCE_LOST_FRAMES")).isZero();
            } catch (Exception | AssertionError e) {
                e.printStackTrace();
                System.exit(1);
            }
            System.exit(0);
        }

        private static PVAStructure waveform(double[] samples, Instant end) {
            return new PVAStructure(
                    "",
                    "epics:nt/NTScalarArray:1.0",
                    new PVADoubleArray("value", samples),
                    new PVAAlarm(),
                    new PVATimeStamp(end));
        }

        private static List<Double> replay(Path folder, double[] turns) throws IOException {
            Path table = Files.write(
                    folder.resolve("turns.csv"),
                    Arrays.stream(turns).mapToObj(Double::toString).toList());
            var words = new ArrayList<>(List.of("replay", table.toString()));
            words.addAll(WaveformSourceTest.TURNS);
            List<String> lines = Product.run(Product.command(Product.fromClasses(), words))
                    .out()
                    .lines()
                    .toList();
            int column = List.of(lines.get(0).split(",", -1)).indexOf("q");
            return lines.stream()
                    .skip(1)
                    .map(line -> line.split(",", -1)[column])
                    .map(cell -> cell.equals("nan") ? Double.NaN : Double.parseDouble(cell))
                    .toList();
        }
    }
}
