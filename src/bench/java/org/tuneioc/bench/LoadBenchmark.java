package org.tuneioc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.apache.commons.io.file.PathUtils;
import org.tuneioc.emulator.EmulatorControl;
import org.tuneioc.emulator.Fault;
import org.tuneioc.records.EpochClock;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.board.BoardSettings;
import org.tuneioc.source.board.BoardSource;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.testing.ModelRecordings;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;
import org.tuneioc.testing.StolenTime;

/** The whole IOC on an emulated board, as its launcher starts it: processor time, memory, allocation and latency. */
public final class LoadBenchmark {
    private static final int SETTLING_S = 20;
    private static final int MEASURED_S = 30;
    private static final int WARM_FRAMES = 8000;
    private static final int DECIMATION = 40;
    private static final Pattern ALLOCATED =
            Pattern.compile("^\"(?:signal|board-acquisition)\".* allocated=(\\d+)([BKM])", Pattern.MULTILINE);

    private record Case(String title, int channels, double rateHz, Band band, Programme programme) {}

    private static final List<Case> CASES = List.of(
            new Case(
                    "4.1 MS/s shift, one plane",
                    1,
                    4.1e6,
                    new Band(39e6, 41e6),
                    Programme.of(t -> 7.5e6, t -> 0.68 + 0.02 * Math.sin(2 * Math.PI * t / 0.35), t -> 0.4)),
            new Case(
                    "16 MS/s ramp, one plane",
                    1,
                    16e6,
                    new Band(32e6, 40e6),
                    Programme.of(t -> 4e6 + 1e7 * t, t -> 0.667, t -> 0.4).repeatedEvery(0.35)),
            new Case("6.25 MS/s SAPT cycles, two planes", 2, 6.25e6, new Band(34.5e6, 37.5e6), Programme.sapt()));

    private LoadBenchmark() {}

    /** Runs the cases whose titles hold the arguments; with none, all. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        for (Case each : CASES) {
            if (!each.title().contains(String.join(" ", arguments))) {
                continue;
            }
            Path folder = Files.createTempDirectory("tune-load");
            BeamModel model =
                    BeamModel.of(Machine.SAPT, each.band(), each.rateHz(), each.channels(), -20, 1, each.programme());
            // From a file, the emulator takes less of the machine than from the model.
            Path recording =
                    ModelRecordings.write(folder.resolve("feed"), model, each.channels() == 1 ? 1.05 : 1.5, Map.of());
            Process board = Product.command(
                            Product.launcher(),
                            List.of("emulate-board", folder + "/board", "--recording", recording.toString()))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (var ioc = startOnceWarm(each, folder)) {
                measure(each, ioc);
                measureLoss(ioc, new EmulatorControl(folder.resolve("board")));
            } finally {
                board.destroyForcibly().waitFor();
                PathUtils.deleteDirectory(folder);
            }
        }
    }

    /** A card needs no warming up. A cold emulator would take a core from the IOC in its first seconds, so it runs first. */
    private static RunningIoc startOnceWarm(Case each, Path folder) {
        var settings = new BoardSettings(
                folder.resolve("board/xdma0"), each.channels(), each.rateHz(), DECIMATION, each.band());
        try (var host = new BoardSource(settings)) {
            host.start();
            while (host.count(SourceCounter.FRAMES) < WARM_FRAMES) {
                if (host.poll(30_000_000_000L) == null) {
                    throw new IllegalStateException(host.lastFault());
                }
            }
        }
        return new RunningIoc(RunningIoc.command(
                Product.launcher(),
                folder.resolve("state"),
                "--source=xdma:" + folder + "/board/xdma0",
                "--set=CHANNELS=" + each.channels(),
                "--set=SAMPLE_RATE_HZ=" + each.rateHz(),
                "--set=BAND_LOW_HZ=" + each.band().lowHz(),
                "--set=BAND_HIGH_HZ=" + each.band().highHz(),
                "--set=CAPTURE_SECONDS=2"));
    }

    private static void measure(Case each, RunningIoc ioc) throws InterruptedException {
        Histogram micros = new ConcurrentHistogram(60_000_000, 3);
        // LATENCY is posted after Q_PRED, in the later plane; its value leads back to the window's last sample.
        ioc.pva().listen(RunningIoc.PREFIX + (each.channels() == 1 ? "X" : "Y") + ":LATENCY", sample -> {
            double late = (EpochClock.nanos() - sample.timeNanos()) / 1e3 - sample.number() * 1e3;
            if (late >= 0 && late < micros.getHighestTrackableValue()) {
                micros.recordValue((long) late);
            }
        });
        Thread.sleep(SETTLING_S * 1000L);
        double droppedAtStart = ioc.number("DROPPED");
        long allocated = allocatedBytes(ioc);
        double windows = ioc.number("WINDOWS");
        Duration cpu = cpu(ioc);
        var stolen = new StolenTime();
        micros.reset();
        Thread.sleep(MEASURED_S * 1000L);
        Histogram latency = micros.copy();
        double cores = cpu(ioc).minus(cpu).toNanos() / 1e9 / MEASURED_S;
        windows = ioc.number("WINDOWS") - windows;
        double captureMb = 2.5 * 2 * each.rateHz() * each.channels() / 1e6;
        System.out.printf(
                Locale.ROOT,
                "%s%n  cores %.2f; resident %.0f MB besides a capture buffer of %.0f MB; %.2f bytes allocated per window%n"
                        + "  last sample to client: median %.3f ms, 99 %% %.3f ms, worst %.1f ms%n"
                        + "  dropped: %.0f in the first %d s, %.0f in all; fell behind %.0f times%n"
                        + "  us per window and plane: spectrum %.0f, fusion %.0f, tracker %.0f, posting %.0f%n"
                        + "  inside the IOC, arrival to the tracker's results posted: median %.3f ms%n"
                        + "  processor time taken by the hypervisor: %.1f %%%n",
                each.title(),
                cores,
                ioc.number("MEM_USED") / 1e6 - captureMb,
                captureMb,
                (allocatedBytes(ioc) - allocated) / windows,
                latency.getValueAtPercentile(50) / 1e3,
                latency.getValueAtPercentile(99) / 1e3,
                latency.getMaxValue() / 1e3,
                droppedAtStart,
                SETTLING_S,
                ioc.number("DROPPED"),
                ioc.number("SOURCE_OVERRUNS") + ioc.number("SOURCE_OVERFLOWS"),
                ioc.number("TIME_SPECTRUM"),
                ioc.number("TIME_FUSION"),
                ioc.number("TIME_TRACKER"),
                ioc.number("TIME_PUBLISH"),
                ioc.number("DELAY_MEDIAN"),
                stolen.percent());
    }

    private static void measureLoss(RunningIoc ioc, EmulatorControl board) throws InterruptedException {
        var lastSampleNanos = new AtomicLong();
        var longestNanos = new AtomicLong();
        ioc.pva().listen(RunningIoc.PREFIX + "X:LATENCY", sample -> {
            if (!Double.isNaN(sample.number())) {
                lastSampleNanos.set(sample.timeNanos() + Math.round(sample.number() * 1e6));
            } else if (lastSampleNanos.get() != 0) {
                longestNanos.accumulateAndGet(EpochClock.nanos() - lastSampleNanos.get(), Math::max);
            }
        });
        for (Fault fault : List.of(Fault.STALL, Fault.LINK_DOWN, Fault.BAD_CHECKSUM, Fault.UNPLUG)) {
            Thread.sleep(200);
            board.inject(fault, 0.3);
            Thread.sleep(800);
        }
        System.out.printf(
                Locale.ROOT,
                "  last sample to INVALID at the client, worst of four faults: %.0f ms%n",
                longestNanos.get() / 1e6);
    }

    private static Duration cpu(RunningIoc ioc) {
        return ioc.process().info().totalCpuDuration().orElseThrow();
    }

    /** By the acquisition and signal threads, as the JVM counts it: to a kilobyte while that is under 100 MB. */
    private static long allocatedBytes(RunningIoc ioc) {
        List<Long> threads = ALLOCATED
                .matcher(ioc.jcmd("Thread.print", "-e"))
                .results()
                .map(found -> Long.parseLong(found.group(1)) << (10 * "BKM".indexOf(found.group(2))))
                .toList();
        if (threads.size() != 2) {
            throw new IllegalStateException("the acquisition and signal threads were not found");
        }
        return threads.get(0) + threads.get(1);
    }
}
