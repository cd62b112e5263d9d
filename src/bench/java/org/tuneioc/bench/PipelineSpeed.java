package org.tuneioc.bench;

import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.tuneioc.kernel.Kernels;

/** Runs the JMH benchmarks, prints their ratios beside the limits, and exits with 1 if one is missed. */
public final class PipelineSpeed {
    private static final String BASELINE = "baselineNanos";
    private static final String FIRST = "firstNanos";
    private static final String SECOND = "secondNanos";
    private static final String THIRD = "thirdNanos";

    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double OVER_FFTW = 1.5;
    private static final double MOST_UNCERTAIN = 0.05;

    private boolean missed;

    private PipelineSpeed() {}

    public static void main(String[] arguments) throws RunnerException {
        System.err.println("Measuring for about a minute and a half; the machine should be idle.");
        var speed = new PipelineSpeed();
        System.out.printf("%-48s %8s %14s %6s%n", "Kernels: " + Kernels.name(), "us", "ratio (95 %)", "limit");
        run(PipelineBenchmark.class, 7, 1000).forEach(speed::reportPipeline);
        run(TransformBenchmark.class, 3, 250).forEach(speed::reportTransform);
        System.exit(speed.missed ? 1 : 0);
    }

    private static Collection<RunResult> run(Class<?> benchmark, int warmUps, int iterationMs) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(benchmark.getName())
                        .forks(1)
                        .jvmArgsAppend("-Xmx512m", "-XX:FreqInlineSize=100")
                        .warmupIterations(warmUps)
                        .warmupTime(TimeValue.milliseconds(iterationMs))
                        .measurementIterations(8)
                        .measurementTime(TimeValue.milliseconds(iterationMs))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
    }

    private void reportPipeline(RunResult result) {
        Scenario scenario = Scenario.valueOf(result.getParams().getParam("scenario"));
        boolean defects = Boolean.parseBoolean(result.getParams().getParam("defects"));
        boolean ramp = scenario == Scenario.RAMP;
        int windows = PipelineBenchmark.MILLISECONDS_PER_TURN;
        heading(scenario.title + (defects ? ", defects" : ", clean") + ": bare FFT", result, windows);
        row("to Q_PRED", result, FIRST, BASELINE, windows, ramp ? 2.0 : 2.3);
        row("with tracker and smoother", result, SECOND, BASELINE, windows, ramp ? 2.8 : 3.8);
        double samples = scenario.rateHz / 1000;
        double nLogN = Math.log(10 * samples) / Math.log(samples);
        row("to Q_PRED in windows of 10 ms, over 1 ms", result, THIRD, FIRST, windows, nLogN);
        // A compilation may resolve a constant, once. What a window allocates shows in every iteration.
        double bytes = each(result, turn -> score(turn, "bytes") / score(turn, "rounds") / windows)
                .getPercentile(50);
        missed |= bytes > 0;
        System.out.printf(Locale.ROOT, "  %.2f bytes allocated per window%s%n", bytes, bytes > 0 ? "  MISSED" : "");
    }

    private void reportTransform(RunResult result) {
        int transforms = TransformBenchmark.TRANSFORMS_PER_TURN;
        heading(result.getParams().getParam("size") + " points: FFTW", result, transforms);
        row("ours, with the squares", result, FIRST, BASELINE, transforms, OVER_FFTW);
        row("JTransforms", result, SECOND, BASELINE, transforms, NONE);
    }

    private static void heading(String title, RunResult result, int perTurn) {
        System.out.printf(Locale.ROOT, "%-48s %8.1f%n", title, micros(result, BASELINE, perTurn));
    }

    private void row(String title, RunResult result, String counter, String reference, int perTurn, double limit) {
        DescriptiveStatistics ratio = each(result, turn -> score(turn, counter) / score(turn, reference));
        double quantile = new TDistribution(ratio.getN() - 1.0).inverseCumulativeProbability(0.975);
        double error = quantile * ratio.getStandardDeviation() / Math.sqrt((double) ratio.getN());
        missed |= ratio.getMean() > limit;
        System.out.printf(
                Locale.ROOT,
                "  %-46s %8.1f %6.2f +- %4.2f %6s%s%s%n",
                title,
                micros(result, counter, perTurn),
                ratio.getMean(),
                error,
                limit == NONE ? "" : String.format(Locale.ROOT, "%.2f", limit),
                ratio.getMean() > limit ? "  MISSED" : "",
                error > MOST_UNCERTAIN * ratio.getMean() ? "  (uncertain by over 5 %: the machine is busy)" : "");
    }

    private static double micros(RunResult result, String counter, int perTurn) {
        return each(result, turn -> score(turn, counter) / score(turn, "rounds") / perTurn / 1e3)
                .getMean();
    }

    private static DescriptiveStatistics each(RunResult result, ToDoubleFunction<IterationResult> figure) {
        return new DescriptiveStatistics(result.getAggregatedResult().getIterationResults().stream()
                .mapToDouble(figure)
                .toArray());
    }

    private static double score(IterationResult iteration, String counter) {
        return Objects.requireNonNull(iteration.getSecondaryResults().get(counter))
                .getScore();
    }
}
