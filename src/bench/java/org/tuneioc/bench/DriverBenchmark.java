package org.tuneioc.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.board.BoardSettings;
import org.tuneioc.source.board.BoardSource;
import org.tuneioc.source.board.FrameFormat;
import org.tuneioc.source.board.ReadMode;

/**
 * The driver's throughput against a plain C read loop, in turns on one emulated node that sends as fast as it is read.
 * Both read a page at a time. The driver's bytes count only once they have been checked and turned into blocks. Run it from the project's root.
 */
public final class DriverBenchmark {
    private static final double RATE_HZ = 16e6;
    private static final int ROUNDS = 7;
    private static final double SECONDS = 1;
    private static final double TARGET = 0.7;

    private DriverBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path directory = Files.createDirectories(Path.of("target/driver-benchmark"));
        String readLoop = directory.resolve("read_loop").toString();
        run(
                "gcc",
                "-O2",
                "-D_GNU_SOURCE",
                "-pthread",
                "-Ifpga-driver",
                "-o",
                readLoop,
                "fpga-driver/tests/read_loop.c",
                "fpga-driver/driver/xdma.c",
                "fpga-driver/emulator/engine.c");
        boolean met = true;
        for (int channels = 1; channels <= 2; channels++) {
            for (int samples : new int[] {2000, 16_000}) {
                met &= compare(directory, readLoop, channels, samples) >= TARGET;
            }
        }
        System.exit(met ? 0 : 1);
    }

    private static double compare(Path directory, String readLoop, int channels, int samples)
            throws IOException, InterruptedException {
        double[] plain = new double[ROUNDS];
        double[] driver = new double[ROUNDS];
        var settings = new EmulatorSettings(1, samples, 1, true, true, Pace.FLAT_OUT);
        try (var emulator = new BoardEmulator(directory, new ConstantFeed(channels, RATE_HZ), settings)) {
            for (int round = 0; round < ROUNDS; round++) {
                plain[round] =
                        Double.parseDouble(run(readLoop, emulator.device().toString(), "" + channels, "" + SECONDS));
                driver[round] = driverBytesPerSecond(emulator.device(), channels);
            }
        }
        Arrays.sort(plain);
        Arrays.sort(driver);
        double ratio = driver[ROUNDS / 2] / plain[ROUNDS / 2];
        System.out.printf(
                Locale.ROOT,
                "%d x %5d samples a frame: driver %4.0f MB/s, C read loop %4.0f MB/s, ratio %.2f (at least %.2f)%n",
                channels,
                samples,
                driver[ROUNDS / 2] / 1e6,
                plain[ROUNDS / 2] / 1e6,
                ratio,
                TARGET);
        return ratio;
    }

    private static double driverBytesPerSecond(Path device, int channels) {
        try (var source =
                new BoardSource(new BoardSettings(device, channels, RATE_HZ, 1, ConstantFeed.BAND), ReadMode.PAGES)) {
            source.start();
            if (source.poll(10_000_000_000L) == null) {
                throw new IllegalStateException(source.lastFault());
            }
            long start = System.nanoTime();
            long bytes = 0;
            while (System.nanoTime() - start < SECONDS * 1e9) {
                SampleBlock block = source.poll(10_000_000);
                bytes += block == null || block.count == 0 ? 0 : FrameFormat.frameBytes(channels, block.count);
            }
            return bytes * 1e9 / (System.nanoTime() - start);
        }
    }

    private static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command[0] + " failed");
        }
        return output;
    }
}
