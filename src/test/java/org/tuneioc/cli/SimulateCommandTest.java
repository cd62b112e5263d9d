package org.tuneioc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.config.Configuration;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.source.model.Samples;
import org.tuneioc.source.sigmf.SigmfReader;
import org.tuneioc.text.BadInputException;
import picocli.CommandLine;

class SimulateCommandTest {
    @TempDir
    Path directory;

    private void simulate(String stem, String flags) throws IOException {
        var command = new SimulateCommand();
        new CommandLine(command)
                .setExpandAtFiles(false)
                .parseArgs(Stream.concat(Stream.of(directory.resolve(stem).toString()), Stream.of(flags.split(" ")))
                        .toArray(String[]::new));
        assertThat(command.call()).isZero();
    }

    private List<Double> measure(String stem, Plane plane) {
        var tunes = new ArrayList<Double>();
        try (Recording recording = Recordings.open(directory.resolve(stem), RecordingHints.NONE)) {
            Configuration configuration =
                    Configuration.DEFAULTS.with(Configuration.ofSignalPath(stem, recording.parameters()));
            var pipeline = new PlanePipeline(
                    plane,
                    configuration.machine(),
                    recording.info().band(),
                    () -> configuration.settings(plane),
                    List.of(EstimatorKind.PEAK.create()),
                    result -> tunes.add(result.peak.tune));
            for (var block = new SampleBlock(2); recording.read(block); ) {
                pipeline.accept(block);
            }
        }
        return tunes;
    }

    @Test
    void theRecordingCarriesTheTuneOfItsTruthFileInBothPlanes() throws IOException {
        simulate(
                "r",
                "--seconds 0.02 --f0 0:5e6,0.02:5.2e6 --tune 0:0.27,0.02:0.3 --tune-y 0.62 --band 32e6:40e6 --snr 0 --coherent 0.9 --coasting");

        List<String> truth = Files.readAllLines(directory.resolve("r.truth.csv"));
        List<Double> x = measure("r", Plane.X);
        List<Double> y = measure("r", Plane.Y);

        assertThat(truth)
                .hasSize(21)
                .startsWith("t_s,f0_hz,q,visible,q_y,visible_y", "0.000500000,5005000.000,0.2707500,1,0.6200000,1");
        for (int window = 0; window < 20; window++) {
            assertThat(x.get(window))
                    .isCloseTo(Double.parseDouble(truth.get(window + 1).split(",", -1)[2]), within(0.001));
            assertThat(y.get(window)).isCloseTo(0.62, within(0.001));
        }
        try (var reader = SigmfReader.open(directory.resolve("r"))) {
            assertThat(reader.info().simulated()).isTrue();
            assertThat(reader.parameters()).containsEntry("BUNCHED", "no");
        }
    }

    @Test
    void theFrontEndAndRecordedNoiseKeepTheTune() throws IOException {
        simulate("empty", "--seconds 0.02 --intensity 0");
        simulate("noisy", "--seconds 0.01 --snr -5 --seed 2 --noise " + directory.resolve("empty"));
        simulate("adc", "--seconds 0.01 --snr -5 --adc-bits 8");

        assertThat(measure("noisy", Plane.X)).hasSize(10).allMatch(tune -> Math.abs(tune - 0.68) < 0.003);
        assertThat(measure("adc", Plane.X)).hasSize(10).allMatch(tune -> Math.abs(tune - 0.68) < 0.003);
        assertThat(Files.readAllLines(directory.resolve("empty.truth.csv")).get(1))
                .endsWith(",0");
    }

    private Samples samples(String stem, int channel) {
        try (var reader = SigmfReader.open(directory.resolve(stem))) {
            return Samples.read(reader, channel, 0.1);
        }
    }

    @Test
    void eachDefectHasTheSizeThatItsFlagGives() throws IOException {
        String beam = "--seconds 0.05 --f0 7.2e6 --tune 0.87 --tune-y 0.1 --snr -3 --coasting --particles 200";
        simulate("lines", beam + " --spur 37e6:-6 --crosstalk -10 --longitudinal 12");
        simulate("plain", "--seconds 0.05 --intensity 0");
        simulate("rough", "--seconds 0.05 --intensity 0 --rough-floor 6");
        simulate("ringing", "--seconds 0.05 --intensity 0 --impulses 4000 --impulse-energy 0.25");

        Samples.Spectrum x = samples("lines", 0).spectrum(4096);
        Samples.Spectrum y = samples("lines", 1).spectrum(4096);
        double sideband = x.near(4.87 * 7.2e6, 60e3).power();
        assertThat(y.near(4.87 * 7.2e6, 60e3).power() / sideband).isCloseTo(0.1, within(0.02));
        assertThat(x.near(36e6, 60e3).power() / sideband).isCloseTo(16, within(4.0));
        assertThat(y.near(37e6, 6e3).power() / y.noisePower()).isCloseTo(0.25, within(0.03));
        Samples.Spectrum rough = samples("rough", 0).spectrum(256);
        assertThat(rough.at(37.2e6) / rough.at(36.3e6)).isCloseTo(4, within(0.8));
        assertThat(samples("ringing", 0).power() / samples("plain", 0).power()).isCloseTo(2.1, within(0.3));
    }

    @ParameterizedTest
    @CsvSource({"--defects, 1110000111", "--adc-bits=12, 1110000111", "--no-gate, 0000000000"})
    void theGateMarksTheBlocksThatNoBeamReaches(String flag, String expected) throws IOException {
        simulate("r", "--seconds 0.01 --intensity 0.004:0,0.004:1,0.006:1,0.006:0 " + flag);

        var gate = new StringBuilder();
        try (var reader = SigmfReader.open(directory.resolve("r"))) {
            for (var block = new SampleBlock(1); reader.read(block); ) {
                gate.append(block.noBeam ? 1 : 0);
                assertThat(block.clippedChannels).isZero();
            }
        }
        assertThat(gate).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource({"--cycle-ids, '[2, 1, 1, 2]'", "--seed=1, '[-1, -1, -1, -1]'"})
    void energiesPlayInTheirOrderWithTheirTunesAndTheRipple(String flag, String numbers) throws IOException {
        simulate(
                "r",
                "--cycle 0.01 --f0 0:6.3e6,0.01:6.4e6 --energy 6.32e6,6.35e6:0.01 --order 2,1,1 --cycles 4 --snr 0"
                        + " --coherent 0.99 --ripple 25:0.004 " + flag);

        var ids = new ArrayList<Long>();
        var topsHz = new double[4];
        try (var reader = SigmfReader.open(directory.resolve("r"))) {
            for (var block = new SampleBlock(1); reader.read(block); ) {
                if (block.cycleStart) {
                    ids.add(block.cycleId);
                }
                topsHz[ids.size() - 1] = block.revolutionHz;
            }
        }
        assertThat(ids).hasToString(numbers);
        assertThat(topsHz).containsExactly(new double[] {6.35e6, 6.32e6, 6.32e6, 6.35e6}, within(1.0));
        List<Double> tunes = measure("r", Plane.X);
        for (int ms = 7; ms < 40; ms += 10) {
            double ripple = 0.004 * Math.sin(2 * Math.PI * 25e-3 * (ms + 0.5));
            assertThat(tunes.get(ms)).isCloseTo((ms / 10 % 3 == 0 ? 0.69 : 0.68) + ripple, within(0.0005));
        }
    }

    @Test
    void filesAreReplacedOnlyWhenThatIsAskedFor() throws IOException {
        simulate("r", "--seconds 0.002");

        assertThatThrownBy(() -> simulate("r.sigmf-meta", "--seconds 0.001")).hasMessageContaining("--force");
        simulate("r", "--seconds 0.001 --force");
        assertThat(Files.size(directory.resolve("r.sigmf-data"))).isEqualTo(2 * 6250);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r | --tune 1.68 | --tune must be in [0, 1]",
                "r | --band 36e6 | write it as 34.5e6:37.5e6",
                "r | --sample-rate 5e6 | two Nyquist zones",
                "r | --seconds 1e6 | the length in seconds",
                "r | --snr NaN | the SNR",
                "r | --decimation 20 | add --adc-bits",
                "r | --f0 7.5 | f0 is in Hz",
                "r | --particles 0 | particles",
                "r | --spur 36e6 | write it as 36e6:-12",
                "r | --spur 36:-12 | outside the passband",
                "r | --crosstalk 10 | the crosstalk in dB must be in [-200, 0]",
                "r | --impulse-energy 2 | add --impulses",
                "r | --energy 7e6 | add --cycle SECONDS",
                "r | --sapt --energy 7e6 --order 1,2 | in --order must be a whole number in [1, 1]",
                "r | --sapt --cycles 2 --seconds 1 | leave out one",
                "r | --ripple 50 | write it as 50:0.0005",
                "no/r | --seed 1 | directory that exists"
            })
    void aBadFlagIsRefusedAndNothingIsWritten(String stem, String flags, String message) {
        assertThatThrownBy(() -> simulate(stem, flags))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        assertThat(directory).isEmptyDirectory();
    }
}
