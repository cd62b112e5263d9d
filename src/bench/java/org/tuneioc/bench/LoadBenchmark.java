package org.tuneioc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.HdrHistogram.Histogram;
import org.apache.commons.io.file.PathUtils;
import org.tuneioc.emulator.EmulatorControl;
import org.tuneioc.emulator.Fault;
import org.tuneioc.records.EpochClock;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.board.BoardSettings;
import org.tuneioc.source.board.BoardSource;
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

    private LoadBenchmark() {}

    /** Runs the cases whose titles hold the arguments; with none, all. Then {@link Headroom}. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        for (Scenario each : Scenario.values()) {
            if (!each.title.contains(String.join(" ", arguments))) {
                continue;
            }
            Path folder = Files.createTempDirectory("tune-load");
            Process board = each.emulateBoard(Product.launcher(), folder);
            try (var ioc = startOnceWarm(each, folder)) {
                measure(each, ioc);
                measureLoss(ioc, new EmulatorControl(folder.resolve("board")));
            } finally {
                board.destroyForcibly().waitFor();
                PathUtils.deleteDirectory(folder);
            }
        }
        Headroom.main(new String[0]);
    }

    /** A card needs no warming up. A cold emulator would take a core from the IOC in its first seconds, so it runs first. */
    private static RunningIoc startOnceWarm(Scenario each, Path folder) {
        var settings =
                new BoardSettings(folder.resolve("board/xdma0"), each.channels, each.rateHz, DECIMATION, each.band());
        try (var host = new BoardSource(settings)) {
            host.start();
            while (host.count(SourceCounter.FRAMES) < WARM_FRAMES) {
                if (host.poll(30_000_000_000L) == null) {
                    throw new IllegalStateException(host.lastFault());
                }
            }
        }
        return each.startOnBoard(Product.launcher(), folder);
    }

    private static void measure(Scenario each, RunningIoc ioc) throws InterruptedException {
        var watch = new IocWatch(ioc);
        watch.listen(each);
        Thread.sleep(SETTLING_S * 1000L);
        double droppedAtStart = ioc.number("DROPPED");
        long allocated = allocatedBytes(ioc);
        var stolen = new StolenTime();
        IocWatch.Spell spell = watch.measure(MEASURED_S);
        Histogram latency = spell.latencyMicros();
        double captureMb = 2.5 * 2 * each.rateHz * each.channels / 1e6;
        System.out.printf(
                Locale.ROOT,
                "%s%n  cores %.2f; resident %.0f MB besides a capture buffer of %.0f MB; %.2f bytes allocated per window%n"
                        + "  last sample to client: median %.3f ms, 99 %% %.3f ms, worst %.1f ms%n"
                        + "  dropped: %.0f in the first %d s, %.0f in all; fell behind %.0f times%n"
                        + "  us per window and plane: spectrum %.0f, fusion %.0f, tracker %.0f, posting %.0f%n"
                        + "  inside the IOC, arrival to the tracker's results posted: median %.3f ms%n"
                        + "  processor time taken by the hypervisor: %.1f %%%n",
                each.title,
                spell.processorSeconds() / MEASURED_S,
                ioc.number("MEM_USED") / 1e6 - captureMb,
                captureMb,
                (allocatedBytes(ioc) - allocated) / spell.windows(),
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
