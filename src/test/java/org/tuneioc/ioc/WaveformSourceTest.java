package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tuneioc.testing.Eventually.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.EpochClock;
import org.tuneioc.records.Value;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.RunningIoc;
import org.tuneioc.testing.SoftIoc;

/** The whole IOC, on another's turn-by-turn waveforms. */
class WaveformSourceTest {
    static final List<String> TURNS = List.of(
            "--f0", "10000", "--set", "WINDOW_MS=25.6", "--set", "SIDEBAND_WIDTH=0.004", "--set", "X:DESIGN_TUNE=1.27");

    static String[] onTurns(String... flags) {
        return Stream.concat(TURNS.stream(), Stream.of(flags)).toArray(String[]::new);
    }

    /** A line at the tune, in noise. */
    static double[] turns(double tune) {
        var random = new Random(1);
        return IntStream.range(0, 30 * 256)
                .mapToDouble(turn -> (float) (Math.sin(2 * Math.PI * tune * turn) + random.nextGaussian()))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ca", "pva"})
    void itMeasuresBothPlanesAndResumesAfterADisconnection(String protocol, @TempDir Path folder) throws IOException {
        try (var bpm = new SoftIoc(folder, """
                        record(waveform, x) { field(FTVL, DOUBLE) field(NELM, 10000) field(PINI, YES) }
                        record(waveform, y) { field(FTVL, DOUBLE) field(NELM, 10000) field(PINI, YES) }
                        record(bo, beam) { field(VAL, 1) }
                        """, AccessPolicy.OPEN);
                var ioc = start(protocol, bpm, folder)) {
            List<PvaTestClient.Sample> states = ioc.monitor("SOURCE_STATE");
            measure(bpm, ioc, 0.27, 0.31);
            assertThat(ioc.text("SOURCE_KIND")).isEqualTo("Waveforms");
            eventually(() -> assertThat(ioc.get("X:Q_PRED").severity()).isEqualTo(3));
            assertThat(ioc.text("SOURCE_STATE")).isEqualTo("Running");

            bpm.stopServers();
            ioc.awaitText("SOURCE_STATE", "Link down");
            assertThat(ioc.text("LAST_ERROR")).contains("is lost");
            bpm.startServers();
            ioc.awaitText("SOURCE_STATE", "Running");
            measure(bpm, ioc, 0.22, 0.36);

            ioc.stop();
            eventually(() -> assertThat(states.get(states.size() - 1).text()).isEqualTo("Stopped"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SOURCE=pva:a                                     | give it with --f0
            SOURCE=pva:a INPUT_F0_PV=f                       | need the highest
            SOURCE=ca:a,b,c INPUT_F0_HZ=1e6                  | one for each plane
            SOURCE=ca:a, INPUT_F0_HZ=1e6                     | one for each plane
            SOURCE=ca:a.{arr:{s:0,e:9}},a.{arr:{s:0,e:9}} INPUT_F0_HZ=1e6 | named twice
            SOURCE=ca:a INPUT_F0_HZ=1e6 INPUT_GATE_PV=pva://g | is no PV name
            SOURCE=ca:a INPUT_F0_HZ=1e6 INPUT_TIMING=trigger | did you mean triggered?
            """)
    void badSettingsAreRefused(String settings, String cause) {
        Configuration configuration = Configuration.DEFAULTS.with(Stream.of(settings.split(" "))
                .map(setting -> setting.split("=", 2))
                .map(parts -> new Assignment(parts[0], parts[1], "--set", Path.of("")))
                .toList());

        assertThatThrownBy(() -> ChosenSource.open(configuration, RecordingHints.NONE, Map.of()))
                .hasMessageContaining(cause);
    }

    private static RunningIoc start(String protocol, SoftIoc bpm, Path folder) {
        ProcessBuilder command = RunningIoc.command(
                Product.fromClasses(), folder, onTurns("--source", protocol + ":x,y", "--set", "INPUT_GATE_PV=beam"));
        command.environment().putAll(bpm.clientEnvironment());
        return new RunningIoc(command);
    }

    /** Triggers until both planes have shown their tune, since the IOC may not have connected yet. */
    private static void measure(SoftIoc bpm, RunningIoc ioc, double tuneX, double tuneY) {
        List<PvaTestClient.Sample> x = ioc.monitor("X:Q_PRED");
        List<PvaTestClient.Sample> y = ioc.monitor("Y:Q_PRED");
        long[] triggered = {0};
        eventually(() -> {
            long now = EpochClock.nanos();
            if (now - triggered[0] > 1_000_000_000) {
                triggered[0] = now;
                bpm.record("x").post(new Value.Reals(turns(tuneX)), Alarm.NONE, now);
                bpm.record("y").post(new Value.Reals(turns(tuneY)), Alarm.NONE, now);
            }
            expectTune(x, tuneX);
            expectTune(y, tuneY);
        });
    }

    private static void expectTune(List<PvaTestClient.Sample> updates, double tune) {
        assertThat(updates)
                .filteredOn(update -> update.severity() == 0)
                .isNotEmpty()
                .allSatisfy(update -> assertThat(update.number()).isCloseTo(tune, within(0.002)));
    }
}
