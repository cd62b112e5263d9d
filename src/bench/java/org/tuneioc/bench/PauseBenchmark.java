package org.tuneioc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Hardware;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.testing.PausableIoc;
import org.tuneioc.testing.PausableIoc.Pause;
import org.tuneioc.testing.RunningIoc;

/** The windows that an IOC with two planes at 6.25 MS/s loses when it is paused for 45 ms of each second. */
public final class PauseBenchmark {
    private static final int PAUSES = 30;
    private static final int PAUSE_MS = 45;
    private static final int SETTLE_MS = 8000;
    private static final double SLOW_READ_SECONDS = 20e-6;

    private PauseBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        long lost = measure(Pause.COLLECTION, Hardware.DEFAULT) + measure(Pause.SIGSTOP, Hardware.DEFAULT);
        // The rest have no limit: they show what a smaller card, and a signal that meets a read in flight, cost.
        measure(Pause.COLLECTION, new Hardware(0, 0.02, SLOW_READ_SECONDS));
        measure(Pause.SIGSTOP, new Hardware(0, 0.1, SLOW_READ_SECONDS));
        System.exit(lost == 0 ? 0 : 1);
    }

    private static long measure(Pause pause, Hardware hardware) throws IOException, InterruptedException {
        Path directory = Files.createDirectories(Path.of("target/pause-benchmark"));
        var settings = new EmulatorSettings(40, 0, 1, true, true, Pace.REAL_TIME);
        try (var feed = BeamModel.cycles(Machine.SAPT, new Band(34.5e6, 37.5e6), 6.25e6, 2, -15, 1);
                var emulator = new BoardEmulator(directory, feed, settings, hardware);
                var pausable =
                        new PausableIoc(pause, directory.resolve("state"), "--source=xdma:" + emulator.device())) {
            RunningIoc ioc = pausable.ioc;
            Thread.sleep(SETTLE_MS);
            double windows = both(ioc, "WINDOWS");
            double dropped = both(ioc, "DROPPED");
            double overruns = ioc.number("SOURCE_OVERRUNS");
            long overflows = emulator.counts().overflows();
            for (int i = 0; i < PAUSES; i++) {
                pausable.pause();
                Thread.sleep(PAUSE_MS);
                pausable.resume();
                Thread.sleep(1000 - PAUSE_MS);
            }
            long lost = Math.round(both(ioc, "DROPPED") - dropped);
            System.out.printf(
                    Locale.ROOT,
                    "%-10s card %3.0f ms, reads %2.0f us: %4d windows lost, %.0f processed; %d overflows, %.0f overruns,"
                            + " %d aborted reads%n",
                    pause,
                    hardware.bufferSeconds() * 1e3,
                    hardware.readSeconds() * 1e6,
                    lost,
                    both(ioc, "WINDOWS") - windows,
                    emulator.counts().overflows() - overflows,
                    ioc.number("SOURCE_OVERRUNS") - overruns,
                    emulator.driverCounts().aborts());
            return lost;
        }
    }

    private static double both(RunningIoc ioc, String name) {
        return ioc.number("X:" + name) + ioc.number("Y:" + name);
    }
}
