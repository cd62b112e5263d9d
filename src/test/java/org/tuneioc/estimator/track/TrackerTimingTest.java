package org.tuneioc.estimator.track;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.spectrum.FoldedSpectrum;

class TrackerTimingTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "0.4, 0", "1, 1", "24, 24", "24.6, 25", "10000, 250"})
    void givesEachWindowOnceAtItsCentreAndOnceMoreAfterTheLag(double lagMs, int lagWindows) {
        var run = new Run(1);
        run.settings = run.settings.with(Parameter.SMOOTH_LAG, lagMs);

        List<WindowResult> results = run.play(300);

        for (int i = 0; i < results.size(); i++) {
            WindowResult result = results.get(i);
            assertThat(result.track.timeNanos).isEqualTo(i * 1_000_000L + 500_000);
            assertThat(result.smooth.present).isEqualTo(i >= lagWindows);
            if (result.smooth.present) {
                assertThat(result.track.timeNanos - result.smooth.timeNanos).isEqualTo(lagWindows * 1_000_000L);
            }
        }
        assertThat(run.last().smooth.reliable()).isTrue();
        assertThat(run.error(run.last().smooth)).isLessThan(0.004);
    }

    @Test
    void neitherAShortWindowNorAWaveringLengthCostsASmoothedResult() {
        var run = new Run(4);
        run.settings = run.settings.with(Parameter.SMOOTH_LAG, 10.5);
        for (int i = 0; i < 60; i++) {
            run.beam.windowNanos = 999_000 + 1000 * (i / 3 % 3);
            boolean cutShort = i == 40;
            run.play(1, spectrum -> spectrum.startNanos += cutShort ? 900_000 : 0);
        }

        assertThat(Run.smooths(run.results).stream().map(e -> e.timeNanos))
                .isEqualTo(Run.tracks(run.results.subList(0, 49)).stream()
                        .map(e -> e.timeNanos)
                        .toList());
    }

    @Test
    void theTimeOriginDoesNotMatter() {
        var early = new Run(2);
        var late = new Run(2);
        late.beam.originNanos = 1_800_000_000_123_456_789L;

        assertThat(Run.numbers(late.play(150))).isEqualTo(Run.numbers(early.play(150)));
    }

    @Property(tries = 25, seed = "5")
    void timestampsRiseAndNumbersStaySaneWhateverChanges(@ForAll long seed) {
        var random = new Random(seed);
        var run = new Run(seed);
        for (int change = 0; change < 25; change++) {
            disturb(run, random);
            double low = run.beam.lowestTune;
            double high = run.beam.highestTune;

            for (Estimate track : Run.tracks(run.play(1 + random.nextInt(20)))) {
                assertThat(track.present).isTrue();
                assertThat(Double.isNaN(track.tune) ? low : track.tune).isBetween(low, high);
            }
        }
        for (List<Estimate> estimates : List.of(Run.tracks(run.results), Run.smooths(run.results))) {
            assertThat(estimates.stream().map(e -> e.timeNanos)).isSorted().doesNotHaveDuplicates();
            assertThat(estimates)
                    .allMatch(e -> Double.isNaN(e.tune) ? !e.reliable() : e.sigma > 0 && Double.isFinite(e.sigma));
        }
        run.beam.snrDb = -5;
        run.beam.lowestSeen = 0;
        run.beam.lowestTune = 0.6;
        run.beam.highestTune = 0.8;
        run.beam.tune = seconds -> 0.7;
        assertThat(Run.tracks(run.play(40).subList(30, 40))).anyMatch(e -> e.reliable() && run.error(e) < 0.003);
    }

    private static void disturb(Run run, Random random) {
        SyntheticBeam beam = run.beam;
        switch (random.nextInt(10)) {
            case 0 -> run.settings = run.settings.with(Parameter.SMOOTH_LAG, Math.pow(random.nextInt(8), 2));
            case 1 -> beam.windowNanos = 50_000 + random.nextInt(1_000_000);
            case 2 -> {
                beam.lowestTune = 0.51 + 0.2 * random.nextDouble();
                beam.highestTune = beam.lowestTune + 0.006 + 0.25 * Math.pow(random.nextDouble(), 2);
            }
            case 3 -> {
                beam.skip((int) Math.pow(10, 4 * random.nextDouble()));
                run.play(1, spectrum -> spectrum.afterGap = true);
            }
            case 4 -> run.play(1, spectrum -> spectrum.cycleStart = true);
            case 5 -> run.tracker.reset();
            case 6 -> beam.snrDb = -40 + 120 * Math.pow(random.nextDouble(), 2);
            case 7 -> beam.lowestSeen = 0.5 + 0.6 * random.nextDouble();
            case 8 -> beam.expectedWidth = 0.05 * Math.pow(random.nextDouble(), 3);
            default ->
                run.play(2, spectrum -> {
                    spectrum.power[spectrum.cells / 2] = Float.NaN;
                    spectrum.power[spectrum.cells / 3] = Float.POSITIVE_INFINITY;
                });
        }
    }

    @Test
    void aWindowAllocatesNothing() {
        var beam = new SyntheticBeam(3);
        var spectra = new FoldedSpectrum[600];
        for (int i = 0; i < spectra.length; i++) {
            beam.snrDb = i % 150 < 100 ? -15 : Double.NEGATIVE_INFINITY;
            spectra[i] = beam.next();
            spectra[i].cycleStart = i % 150 == 0;
        }
        var tracker = new Tracker();
        var result = new WindowResult();
        PlaneSettings settings = PlaneSettings.defaults(Plane.X);
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;

        // The first cycle loads classes, and the JIT's own events may allocate in any one of the others.
        for (int from = 0; from < spectra.length; from += 150) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = from; i < from + 150; i++) {
                tracker.update(spectra[i], settings, result);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(least).isZero();
    }
}
