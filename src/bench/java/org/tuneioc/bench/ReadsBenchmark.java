package org.tuneioc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Hardware;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.board.BoardSettings;
import org.tuneioc.source.board.BoardSource;
import org.tuneioc.source.board.ReadMode;

/** Reads a second, and the time from a frame's last sample to its block, with TLAST and without. */
public final class ReadsBenchmark {
    private static final double SETTLE_SECONDS = 2;
    private static final double SECONDS = 5;

    /** Assumed, for a read's interrupt and the thread's waking. */
    private static final double READ_SECONDS = 20e-6;

    private ReadsBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path directory = Files.createDirectories(Path.of("target/reads-benchmark"));
        for (double rateHz : new double[] {6.25e6, 16e6}) {
            measure(directory, rateHz, ReadMode.PAGES);
            measure(directory, rateHz, ReadMode.UNFRAMED);
        }
    }

    private static void measure(Path directory, double rateHz, ReadMode mode) {
        var feed = new ConstantFeed(2, rateHz);
        StreamInfo info = feed.info();
        var settings = new EmulatorSettings(1, 0, 1, true, true, Pace.REAL_TIME);
        try (var emulator = new BoardEmulator(directory, feed, settings, new Hardware(1, 0.1, READ_SECONDS));
                var source = new BoardSource(new BoardSettings(emulator.device(), 2, rateHz, 1, info.band()), mode)) {
            source.start();
            latenciesMs(source, SETTLE_SECONDS);
            long reads = emulator.driverCounts().reads();
            DescriptiveStatistics ms = latenciesMs(source, SECONDS);
            System.out.printf(
                    Locale.ROOT,
                    "2 x %5.2f MS/s, %-8s: %5.0f reads/s; latency median %.2f ms, 99 %% %.2f ms; %d overflows%n",
                    rateHz / 1e6,
                    mode,
                    (emulator.driverCounts().reads() - reads) / SECONDS,
                    ms.getPercentile(50),
                    ms.getPercentile(99),
                    emulator.counts().overflows());
        }
    }

    private static DescriptiveStatistics latenciesMs(BoardSource source, double seconds) {
        var ms = new DescriptiveStatistics();
        long offsetNanos = UnixTime.offsetNanos();
        for (long start = System.nanoTime(); System.nanoTime() - start < seconds * 1e9; ) {
            SampleBlock block = source.poll(10_000_000);
            if (block != null && block.count > 0) {
                ms.addValue((System.nanoTime() + offsetNanos - block.timeNanos - block.durationNanos()) / 1e6);
            }
        }
        return ms;
    }
}
