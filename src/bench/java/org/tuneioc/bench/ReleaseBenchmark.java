package org.tuneioc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;
import org.tuneioc.testing.StolenTime;

/**
 * This checkout against the one in TUNE_IOC_RELEASE, in alternating runs with two planes: the README's command, and
 * each on its own emulated board. It exits with 1 if the median of a ratio misses its limit.
 */
public final class ReleaseBenchmark {
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final double SETTLING_S = 9;
    private static final double MEASURED_S = 9;

    /** An IOC runs for months, so the JIT's work in its first half minute is left out. */
    private static final double COMPILING_S = 36;

    private record Figure(String title, double limit) {}

    private interface Run {
        double[] of(List<String> launcher, Path folder) throws IOException, InterruptedException;
    }

    private static final Figure MEDIAN = new Figure("latency, median, us", 0.6);
    private static final Figure TAIL = new Figure("latency, 99th percentile, us", 0.6);
    private static final Figure DROPPED = new Figure("windows dropped", Double.NaN);

    private final List<String> release =
            List.of(Objects.requireNonNull(System.getenv("TUNE_IOC_RELEASE"), "TUNE_IOC_RELEASE") + "/ioc/tune-ioc");
    private boolean missed;

    private ReleaseBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var benchmark = new ReleaseBenchmark();
        // A launcher builds its jar first, which is not part of a start.
        Product.run(Product.command(benchmark.release, List.of("--version")));
        Product.run(Product.command(Product.launcher(), List.of("--version")));
        var stolen = new StolenTime();
        var ready = new Figure("start to Ready, ms", 0.5);
        var processor = new Figure("processor time per window, us", 0.55);
        benchmark.compare("The README's command", ReleaseBenchmark::onModel, ready, processor, MEDIAN, TAIL, DROPPED);
        benchmark.compare("On an emulated board", ReleaseBenchmark::onBoard, MEDIAN, TAIL, DROPPED);
        System.out.printf(Locale.ROOT, "Processor time taken by the hypervisor: %.1f %%%n", stolen.percent());
        System.exit(benchmark.missed ? 1 : 0);
    }

    private void compare(String title, Run run, Figure... figures) throws IOException, InterruptedException {
        double[][] old = new double[ROUNDS][];
        double[][] now = new double[ROUNDS][];
        for (int round = 0; round < ROUNDS; round++) {
            old[round] = inFolder(run, release);
            now[round] = inFolder(run, Product.launcher());
        }
        System.out.printf("%-34s %24s %24s %6s %6s%n", title, "release", "now", "ratio", "limit");
        for (int i = 0; i < figures.length; i++) {
            report(figures[i], column(old, i), column(now, i));
        }
    }

    private void report(Figure figure, double[] old, double[] now) {
        double ratio = new Median().evaluate(now) / new Median().evaluate(old);
        boolean met = Double.isNaN(figure.limit) || ratio <= figure.limit;
        missed |= !met;
        System.out.printf(
                "  %-32s %24s %24s%s%s%n",
                figure.title,
                whole(old),
                whole(now),
                Double.isNaN(figure.limit) ? "" : String.format(Locale.ROOT, " %6.2f %6.2f", ratio, figure.limit),
                met ? "" : "  MISSED");
    }

    private static double[] onModel(List<String> launcher, Path folder) throws InterruptedException {
        long start = System.nanoTime();
        try (var ioc = new RunningIoc(RunningIoc.command(launcher, folder))) {
            double readyMs = (System.nanoTime() - start) / 1e6;
            var watch = new IocWatch(ioc);
            watch.measure(COMPILING_S);
            IocWatch.Spell alone = watch.measure(MEASURED_S);
            double[] heard = latency(watch);
            return new double[] {
                readyMs,
                1e6 * alone.processorSeconds() / alone.windows(),
                heard[0],
                heard[1],
                heard[2] + alone.dropped()
            };
        }
    }

    private static double[] onBoard(List<String> launcher, Path folder) throws IOException, InterruptedException {
        Process board = Scenario.CYCLES.emulateBoard(launcher, folder);
        try (var ioc = Scenario.CYCLES.startOnBoard(launcher, folder)) {
            var watch = new IocWatch(ioc);
            watch.measure(SETTLING_S);
            return latency(watch);
        } finally {
            board.destroyForcibly().waitFor();
        }
    }

    private static double[] latency(IocWatch watch) throws InterruptedException {
        watch.listen(Scenario.CYCLES);
        watch.measure(SETTLING_S);
        IocWatch.Spell spell = watch.measure(MEASURED_S);
        return new double[] {
            spell.latencyMicros().getValueAtPercentile(50),
            spell.latencyMicros().getValueAtPercentile(99),
            spell.dropped()
        };
    }

    private static double[] inFolder(Run run, List<String> launcher) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tune-release");
        try {
            return run.of(launcher, folder);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static double[] column(double[][] rounds, int figure) {
        return Arrays.stream(rounds).mapToDouble(round -> round[figure]).toArray();
    }

    private static String whole(double[] values) {
        return Arrays.toString(Arrays.stream(values).mapToLong(Math::round).toArray());
    }
}
