package org.tuneioc.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.testing.ModelRecordings;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;

/** What the benchmarks play, at -20 dB. */
public enum Scenario {
    SHIFT("4.1 MS/s shift, one plane", 1, 4.1e6, 39e6, 41e6, 0.35),
    RAMP("16 MS/s ramp, one plane", 1, 16e6, 32e6, 40e6, 0.35),
    CYCLES("6.25 MS/s cycles, two planes", 2, 6.25e6, 34.5e6, 37.5e6, 1.5);

    final String title;
    final int channels;
    final double rateHz;

    /** After this long it repeats. */
    final double seconds;

    private final double lowHz;
    private final double highHz;

    Scenario(String title, int channels, double rateHz, double lowHz, double highHz, double seconds) {
        this.title = title;
        this.channels = channels;
        this.rateHz = rateHz;
        this.lowHz = lowHz;
        this.highHz = highHz;
        this.seconds = seconds;
    }

    Band band() {
        return new Band(lowHz, highHz);
    }

    /** Without defects. */
    BeamModel model() {
        Programme programme = switch (this) {
            case SHIFT -> Programme.of(t -> 7.5e6, t -> 0.68 + 0.02 * Math.sin(2 * Math.PI * t / seconds), t -> 0.4);
            case RAMP -> Programme.of(t -> 4e6 + 1e7 * t, t -> 0.667, t -> 0.4).repeatedEvery(seconds);
            case CYCLES -> Programme.sapt();
        };
        return BeamModel.of(Machine.SAPT, band(), rateHz, channels, -20, 1, programme);
    }

    /** Writes whole repeats, of a second or more, and returns the file. */
    Path record(Path folder) {
        return ModelRecordings.write(folder.resolve("feed"), model(), seconds * Math.ceil(1 / seconds), Map.of());
    }

    /** From a file, the emulator takes less of the machine than from the model. */
    Process emulateBoard(List<String> launcher, Path folder) throws IOException {
        var arguments = List.of(
                "emulate-board",
                folder + "/board",
                "--recording",
                record(folder).toString());
        return Product.command(launcher, arguments)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    RunningIoc startOnBoard(List<String> launcher, Path folder) {
        return new RunningIoc(RunningIoc.command(
                launcher,
                folder.resolve("state"),
                "--source=xdma:" + folder + "/board/xdma0",
                "--set=CHANNELS=" + channels,
                "--set=SAMPLE_RATE_HZ=" + rateHz,
                "--set=BAND_LOW_HZ=" + lowHz,
                "--set=BAND_HIGH_HZ=" + highHz,
                "--set=CAPTURE_SECONDS=2"));
    }
}
