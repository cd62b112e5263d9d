package org.tuneioc.bench;

import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link PipelineBenchmark}, prints its ratios beside their limits, and exits with 1 if one is missed. */
public final class PipelineSpeed {
    /** Per millisecond of samples: the scatter of the measurement. The smallest object has 16. */
    private static final double NO_BYTES = 1;

    private final Collection<RunResult> results;
    private boolean missed;

    private PipelineSpeed(Collection<RunResult> results) {
        this.results = results;
    }

    public static void main(String[] args) throws RunnerException {
        System.err.println("Measuring for about two minutes; the machine should be idle.");
        var speed = new PipelineSpeed(new Runner(options("").build()).run());
        RunResult scalar = new Runner(options(".fusion$")
                        .param("scenario", PipelineBenchmark.RAMP)
                        .jvmArgsAppend("-XX:-UseSuperWord")
                        .build())
                .runSingle();
        System.out.printf("%-44s %10s %8s %8s %13s%n", "", "us/window", "ratio", "limit", "bytes/window");
        speed.report(PipelineBenchmark.SHIFT, "4.1 MS/s shift", 4100, Double.POSITIVE_INFINITY);
        speed.report(PipelineBenchmark.RAMP, "16 MS/s ramp", 16_000, 4);
        double gain = micros(scalar) / micros(speed.find(PipelineBenchmark.RAMP, "fusion"));
        System.out.printf(
                Locale.ROOT, "With the JIT's vectoriser off, the ramp to Q_PRED takes %.2f times as long.%n", gain);
        System.exit(speed.missed ? 1 : 0);
    }

    private static ChainedOptionsBuilder options(String methods) {
        return new OptionsBuilder()
                .include(PipelineBenchmark.class.getName() + methods)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .jvmArgs("-XX:+UseSerialGC", "-Xmx512m", "-XX:FreqInlineSize=100")
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(2))
                .measurementIterations(3)
                .measurementTime(TimeValue.seconds(2))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private void report(String scenario, String title, int samples, double limit) {
        RunResult baseline = find(scenario, "baseline");
        RunResult fusion = find(scenario, "fusion");
        System.out.printf(Locale.ROOT, "%-44s %10.1f%n", title + ": bare FFT", micros(baseline));
        row("  samples to Q_PRED, over the FFT", fusion, 1, baseline, limit);
        row("  with tracker and smoother, over the FFT", find(scenario, "fusionAndTracker"), 1, baseline, 2 * limit);
        double nLogN = 10 * Math.log(10.0 * samples) / Math.log(samples);
        row("  10 ms window, over 1 ms", find(scenario, "fusionTenfoldWindow"), 10, fusion, nLogN);
    }

    private void row(String title, RunResult result, int millisecondsPerWindow, RunResult reference, double limit) {
        double micros = micros(result) * millisecondsPerWindow;
        double ratio = micros / micros(reference);
        // JMH allocates a few kilobytes per iteration. The bare FFT allocates nothing, so it measures them.
        RunResult bare = find(result.getParams().getParam("scenario"), "baseline");
        double bytes = Math.max(0, bytes(result) - bytes(bare) * micros(result) / micros(bare));
        boolean met = ratio <= limit && bytes < NO_BYTES;
        missed |= !met;
        System.out.printf(
                Locale.ROOT,
                "%-44s %10.1f %8.2f %8s %13.2f%s%n",
                title,
                micros,
                ratio,
                Double.isFinite(limit) ? String.format(Locale.ROOT, "%.1f", limit) : "none",
                bytes * millisecondsPerWindow,
                met ? "" : "  MISSED");
    }

    private RunResult find(String scenario, String method) {
        return results.stream()
                .filter(result -> result.getParams().getBenchmark().endsWith("." + method)
                        && result.getParams().getParam("scenario").equals(scenario))
                .findFirst()
                .orElseThrow();
    }

    private static double bytes(RunResult result) {
        return Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
    }

    private static double micros(RunResult result) {
        return result.getPrimaryResult().getScore();
    }
}
