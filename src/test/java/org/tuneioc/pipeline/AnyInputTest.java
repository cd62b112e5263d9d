package org.tuneioc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.spectrum.SpectrumView;

class AnyInputTest {
    private static final double[] ODD_VALUES = {0, -1, Double.NaN, Double.POSITIVE_INFINITY, 1e-300, 1e300};

    @Property(tries = 150, seed = "4")
    void anyGeometryAndSettingsGiveRisingTimesAndTunesInRange(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        double rateHz = logUniform(random, 1e3, 1e8);
        double low = random.nextInt(4) == 0 ? 0 : rateHz * logUniform(random, 0.01, 30);
        var rig = new Rig(new Band(low, low + rateHz * logUniform(random, 0.003, 1)), rateHz);
        rig.revolutionHz = rateHz * logUniform(random, 0.005, 10);
        rig.slopeHzPerS = random.nextInt(-1, 2) * rig.revolutionHz * rateHz * logUniform(random, 1e-10, 1e-4);
        rig.noise = random.nextInt(8) == 0 ? 0 : logUniform(random, 1e-9, 1e9);
        rig.wave = Rig.spur(low + rateHz * random.nextDouble(), logUniform(random, 1e-3, 1e5));
        var view = new SpectrumView();
        for (int round = 0; round < 3; round++) {
            rig.settings = anySettings(random, rateHz);
            for (int block = 0; block < 6; block++) {
                rig.send(random.nextInt(2000), next -> damage(next, random));
                rig.pipeline.describe(view);
                assertThat(Arrays.stream(view.ema).sum()
                                + Arrays.stream(view.rawDb).sum())
                        .isFinite();
            }
        }
        assertThat(rig.results.stream().map(r -> r.fusion.timeNanos).toList())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(rig.fusionFrom(0)).allMatch(f -> Double.isNaN(f.tune) ? !f.reliable() : f.tune > 0 && f.tune < 1);
    }

    private static PlaneSettings anySettings(SplittableRandom random, double rateHz) {
        double side = random.nextInt(2) / 2.0;
        double min = random.nextBoolean() ? 0 : random.nextDouble(0.49);
        return PlaneSettings.defaults(Plane.X)
                .with(Map.of(
                        Parameter.TUNE_MIN,
                        side + min,
                        Parameter.TUNE_MAX,
                        side + (random.nextBoolean() ? 0.5 : min + 0.005),
                        Parameter.WINDOW_MS,
                        random.nextInt(6) == 0 ? 0 : logUniform(random, 40, 5000) * 1e3 / rateHz,
                        Parameter.SIDEBAND_WIDTH,
                        random.nextBoolean() ? 0 : logUniform(random, 1e-7, 0.05),
                        Parameter.EXCLUDE_LINES,
                        (double) random.nextInt(3),
                        Parameter.EMA_ALPHA,
                        logUniform(random, 1e-3, 1),
                        Parameter.MEDIAN_WINDOW,
                        (double) random.nextInt(1, 102)));
    }

    private static void damage(SampleBlock block, SplittableRandom random) {
        double odd = ODD_VALUES[random.nextInt(ODD_VALUES.length)];
        switch (random.nextInt(30)) {
            case 0 -> block.revolutionHz = odd;
            case 1 -> block.revolutionSlopeHzPerS = odd;
            case 2 -> block.samples[0][0] = (float) odd;
            case 3 -> block.sampleRateHz = Double.NaN;
            case 4 -> block.cycleStart = true;
            case 5 -> block.gap = true;
            case 6 -> block.lostSamples = random.nextInt(10_000);
            default -> {}
        }
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
