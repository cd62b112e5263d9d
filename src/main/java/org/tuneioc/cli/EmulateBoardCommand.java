package org.tuneioc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorControl;
import org.tuneioc.emulator.EmulatorCounts;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Hardware;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.Recording;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "emulate-board",
        description = {
            "Stands in for the board, with nodes in DIR, for run --source xdma:DIR/xdma0.",
            "The beam model feeds it, with the configuration's machine, band, sample rate and channels."
        },
        footer = {
            "%nFaults: split, timeout, timeout-512, eio, stall, link-down, garbage, bad-checksum, bad-length,"
                    + " truncated, gap, overflow, wrap, clock-ahead, clock-back, bad-f0, clipping, unplug, reboot,"
                    + " overcount, no-interrupts, no-adc-clock, no-turn-clock, stuck-bit, stuck-register."
        })
final class EmulateBoardCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "Where the nodes appear; it is created if need be.")
    private Path directory;

    @Mixin
    private ConfigurationOptions configuration;

    @Option(names = "--recording", paramLabel = "FILE", description = "Plays this, in a loop, instead of the model.")
    private @Nullable Path recording;

    @Mixin
    private RecordingOptions recordingOptions;

    @Option(names = "--once", description = "Falls silent at the recording's end.")
    private boolean once;

    @Option(
            names = "--frame-samples",
            paramLabel = "N",
            description = "Samples per frame and channel, up to 16384 (default: half a millisecond).")
    private int frameSamples;

    @Option(
            names = "--gain",
            paramLabel = "COUNTS",
            description = "ADC counts per unit of the recording (default: 1 for counts, otherwise scaled to fit).")
    private double gain;

    @Option(names = "--free-running", description = "The timestamps count from 0 instead of the Unix epoch.")
    private boolean freeRunning;

    @Option(
            names = "--pace",
            paramLabel = "PACE",
            description = "real-time (default) drops frames that find no room; lossless waits for room;"
                    + " flat-out sends as fast as the host reads.")
    private String pace = "real-time";

    @Option(
            names = "--firmware",
            paramLabel = "VERSION",
            description = "1.1 (default), or 1.0 with no optional feature.")
    private String firmware = "1.1";

    @Option(names = "--buffer-ms", paramLabel = "MS", description = "How much the card holds (default: 100).")
    private double bufferMs = Hardware.DEFAULT.bufferSeconds() * 1e3;

    @Option(
            names = "--read-us",
            paramLabel = "US",
            description = "Microseconds from a read's last byte to its return (default: 0).")
    private double readMicros;

    @Option(
            names = "--inject",
            paramLabel = "FAULT[:SECONDS]",
            description = "Gives the emulator that runs in DIR a fault: for 1 s, for one frame (0), or until"
                    + " --inject clear (inf). May be repeated.")
    private List<String> orders = new ArrayList<>();

    @Option(names = "--status", description = "Prints the counts of the emulator that runs in DIR.")
    private boolean status;

    @Override
    public Integer call() throws InterruptedException {
        if (status || !orders.isEmpty()) {
            var control = new EmulatorControl(directory);
            orders.forEach(control::order);
            print(control.counts());
            return 0;
        }
        Configuration chosen = configuration.fromFile().with(configuration.overrides());
        var settings = new EmulatorSettings(
                (int) chosen.number(Key.DECIMATION), frameSamples, gain, !once, !freeRunning, pace());
        List<String> versions = List.of("1.0", "1.1");
        var hardware = new Hardware(
                versions.indexOf(Words.choose("firmware", firmware, versions)), bufferMs / 1e3, readMicros / 1e6);
        try (BlockReader feed = feed(chosen);
                var emulator = new BoardEmulator(directory, feed, settings, hardware)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(emulator)));
            announce(feed.info(), emulator.device());
            emulator.await();
        }
        return 0;
    }

    private void finish(BoardEmulator emulator) {
        emulator.close();
        print(emulator.counts());
    }

    private Pace pace() {
        String word = Words.choose("pace", pace, List.of("real-time", "lossless", "flat-out"));
        return Pace.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    private BlockReader feed(Configuration chosen) {
        if (recording != null) {
            Recording file = Recordings.open(recording, recordingOptions.hints());
            // Not a constant: every command loads this class, and logging takes half a second to start.
            file.warnings().forEach(LogManager.getLogger(EmulateBoardCommand.class)::warn);
            return file;
        }
        if (once) {
            throw new BadInputException("the beam model never ends; give --once together with --recording");
        }
        return chosen.beamModel();
    }

    private void announce(StreamInfo feed, Path device) {
        PrintWriter err = spec.commandLine().getErr();
        err.println("Emulating a board, fed by: " + Words.printable(feed.description()));
        err.println("Read it with: tune-ioc run --source xdma:" + Words.printable(device.toString())
                + " --set CHANNELS=" + feed.channels()
                + " --set SAMPLE_RATE_HZ=" + Words.number(feed.sampleRateHz())
                + " --set BAND_LOW_HZ=" + Words.number(feed.band().lowHz())
                + " --set BAND_HIGH_HZ=" + Words.number(feed.band().highHz()));
        err.flush();
    }

    private void print(EmulatorCounts counts) {
        spec.commandLine().getOut().println(counts.line());
        spec.commandLine().getOut().flush();
    }
}
