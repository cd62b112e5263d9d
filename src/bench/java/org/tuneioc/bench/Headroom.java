package org.tuneioc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;

/**
 * Finds the highest multiple of real time at which the whole IOC, with a client, plays two planes from a recording,
 * drops no window and gives up nothing. It exits with 1 if that is below the limit.
 */
public final class Headroom {
    /** The limit is this over the time of JTransforms' FFT of 4,096 points. */
    private static final double LIMIT_MICROS = 70;

    private static final double FIRST_STEP = 1.3;
    private static final double PRECISION = 1.07;
    private static final double SETTLING_S = 8;
    private static final double MEASURED_S = 10;

    private Headroom() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tune-headroom");
        var transformMicros = new DescriptiveStatistics();
        double sustained = 0;
        try {
            Path recording = Scenario.CYCLES.record(folder);
            timeTransform(transformMicros);
            double failed = Double.POSITIVE_INFINITY;
            double speed = LIMIT_MICROS / transformMicros.getPercentile(50);
            while (failed > PRECISION * sustained && speed > 0.25) {
                if (sustains(speed, recording, Files.createTempDirectory(folder, "state"))) {
                    sustained = speed;
                } else {
                    failed = speed;
                }
                speed = failed / FIRST_STEP;
                speed = sustained == 0 ? speed : Math.min(sustained * FIRST_STEP, Math.sqrt(sustained * failed));
                timeTransform(transformMicros);
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
        double micros = transformMicros.getPercentile(50);
        boolean met = sustained >= LIMIT_MICROS / micros;
        System.out.printf(
                Locale.ROOT,
                "Sustained %.2f times real time. JTransforms takes %.1f us for 4,096 points, so the limit is %.2f.%s%n",
                sustained,
                micros,
                LIMIT_MICROS / micros,
                met ? "" : "  MISSED");
        System.exit(met ? 0 : 1);
    }

    private static boolean sustains(double speed, Path recording, Path state) throws InterruptedException {
        ProcessBuilder command = RunningIoc.command(Product.launcher(), state, "--source=sigmf:" + recording);
        command.environment().merge("TUNE_IOC_JAVA_OPTS", " -Dtuneioc.speed=" + speed, String::concat);
        try (var ioc = new RunningIoc(command)) {
            var watch = new IocWatch(ioc);
            watch.listen(Scenario.CYCLES);
            var shed = new AtomicLong();
            ioc.pva().listen(RunningIoc.PREFIX + "LOAD_STATE", load -> shed.addAndGet(load.number() > 0 ? 1 : 0));
            watch.measure(SETTLING_S);
            shed.set(0);
            boolean normal = ioc.number("LOAD_STATE") == 0;
            IocWatch.Spell spell = watch.measure(MEASURED_S);
            normal &= shed.get() == 0;
            // The count is up to a tenth of a second old.
            boolean atSpeed = spell.windows() > speed * 1000 * (MEASURED_S - 0.2);
            System.out.printf(
                    Locale.ROOT,
                    "%5.2f times real time: %.0f windows, %.0f dropped, %.2f cores%s%n",
                    speed,
                    spell.windows(),
                    spell.dropped(),
                    spell.processorSeconds() / MEASURED_S,
                    normal ? "" : ", load shed");
            return normal && atSpeed && spell.dropped() == 0;
        }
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
