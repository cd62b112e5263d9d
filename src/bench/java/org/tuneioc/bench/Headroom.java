package org.tuneioc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;

/**
 * Finds the highest multiples of real time at which the whole IOC, with a client, plays two planes from a recording:
 * with no window dropped, and with nothing given up either. It exits with 1 if one is below the limit.
 */
public final class Headroom {
    /** The limit is this over the time of JTransforms' FFT of 4,096 points. */
    private static final double LIMIT_MICROS = 70;

    private static final double STEP = 1.3;
    private static final double PRECISION = 1.07;
    private static final double SLOWEST = 0.25;
    private static final double SETTLING_S = 15;
    private static final double MEASURED_S = 10;

    /** From better to worse. */
    private enum Load {
        NORMAL("nothing given up"),
        NO_DISPLAYS("displays and analyses shed"),
        NO_TRACKER("tracker shed"),
        DROPPING("windows dropped");

        final String words;

        Load(String words) {
            this.words = words;
        }
    }

    /** By the value of LOAD_STATE. */
    private static final List<Load> STATES = List.of(Load.NORMAL, Load.NO_DISPLAYS, Load.DROPPING, Load.NO_TRACKER);

    private final Path folder;
    private final Path recording;
    private final DescriptiveStatistics transformMicros = new DescriptiveStatistics();

    /** The worst state at each speed that has been tried. */
    private final NavigableMap<Double, Load> tried = new TreeMap<>();

    private Headroom(Path folder) {
        this.folder = folder;
        recording = Scenario.CYCLES.record(folder);
        timeTransform(transformMicros);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tune-headroom");
        boolean met;
        try {
            met = new Headroom(folder).report();
        } finally {
            PathUtils.deleteDirectory(folder);
        }
        System.exit(met ? 0 : 1);
    }

    private boolean report() throws IOException, InterruptedException {
        tryAt(limit());
        double lossless = highest(Load.NO_TRACKER);
        double whole = highest(Load.NORMAL);
        System.out.printf(
                Locale.ROOT,
                "JTransforms takes %.1f us for 4,096 points, so the limit is %.2f times real time.%n"
                        + "With no window dropped: %.2f%s%nWith nothing given up:  %.2f%s%n",
                transformMicros.getPercentile(50),
                limit(),
                lossless,
                lossless >= limit() ? "" : "  MISSED",
                whole,
                whole >= limit() ? "" : "  MISSED");
        return whole >= limit();
    }

    private double limit() {
        return LIMIT_MICROS / transformMicros.getPercentile(50);
    }

    /** The highest speed below which no run was worse than this. */
    private double highest(Load bearable) throws IOException, InterruptedException {
        while (true) {
            double failed = tried.keySet().stream()
                    .filter(speed -> tried.get(speed).compareTo(bearable) > 0)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
            double sustained = Objects.requireNonNullElse(tried.lowerKey(failed), 0.0);
            if (failed <= Math.max(SLOWEST, PRECISION * sustained)) {
                return sustained;
            }
            tryAt(sustained == 0 ? failed / STEP : Math.min(sustained * STEP, Math.sqrt(sustained * failed)));
        }
    }

    private void tryAt(double speed) throws IOException, InterruptedException {
        Path state = Files.createTempDirectory(folder, "state");
        ProcessBuilder command = RunningIoc.command(Product.launcher(), state, "--source=sigmf:" + recording);
        command.environment().merge("TUNE_IOC_JAVA_OPTS", " -Dtuneioc.speed=" + speed, String::concat);
        try (var ioc = new RunningIoc(command)) {
            var watch = new IocWatch(ioc);
            watch.listen(Scenario.CYCLES);
            watch.measure(SETTLING_S);
            var worst = new AtomicInteger();
            ioc.pva()
                    .listen(
                            RunningIoc.PREFIX + "LOAD_STATE",
                            load -> worst.accumulateAndGet(
                                    STATES.get((int) load.number()).ordinal(), Math::max));
            IocWatch.Spell spell = watch.measure(MEASURED_S);
            // The count is up to a tenth of a second old.
            boolean lossless = spell.dropped() == 0 && spell.windows() > speed * 1000 * (MEASURED_S - 0.2);
            Load load = lossless ? Load.values()[worst.get()] : Load.DROPPING;
            tried.put(speed, load);
            System.out.printf(
                    Locale.ROOT,
                    "%5.2f times real time: %.0f windows, %.0f dropped, %.2f cores, %s%n",
                    speed,
                    spell.windows(),
                    spell.dropped(),
                    spell.processorSeconds() / MEASURED_S,
                    load.words);
        }
        timeTransform(transformMicros);
    }

    /** Between the runs, when nothing else of ours is at work. The first half of the turns only warms up. */
    private static void timeTransform(DescriptiveStatistics micros) {
        var transform = new BareTransform(BareTransform.SIZE);
        var random = new Random(1);
        float[] samples = new float[BareTransform.SIZE];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) random.nextGaussian();
        }
        for (int turn = -50; turn < 50; turn++) {
            long before = System.nanoTime();
            for (int i = 0; i < 500; i++) {
                transform.accept(samples, samples.length);
            }
            if (turn >= 0) {
                micros.addValue((System.nanoTime() - before) / 500e3);
            }
        }
    }
}
