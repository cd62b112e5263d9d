package org.tuneioc.estimator.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;

class FusionPartsTest {
    @Property(tries = 100, seed = "3")
    void theOnlineMedianIsThatOfTheLatestValues(
            @ForAll @Size(max = 250) List<@IntRange(max = 20) Integer> values,
            @ForAll @IntRange(min = 1, max = 101) int window) {
        var median = new OnlineMedian();
        for (int i = 0; i < values.size(); i++) {
            List<Integer> latest = values.subList(Math.max(0, i + 1 - window), i + 1).stream()
                    .sorted()
                    .toList();
            double expected = (latest.get((latest.size() - 1) / 2) + latest.get(latest.size() / 2)) / 2.0;
            assertThat(median.add(values.get(i), window)).isEqualTo(expected);
        }
    }

    @Test
    void theWeightedPeakTradesNearnessAgainstHeight() {
        var profile = new Profile();
        profile.points = 100;
        profile.score[20] = 2;
        profile.score[50] = 1;
        profile.score[80] = 3;
        var peak = new WeightedPeak();
        assertThat(peak.choose(profile, 45, 0)).isEqualTo(80);
        assertThat(peak.choose(profile, 45, 0.7)).isEqualTo(50);
        assertThat(peak.choose(profile, 30, 0.5)).isEqualTo(20);
    }

    @Test
    void theKalmanFilterFollowsThePapersEquations() {
        var settings = PlaneSettings.defaults(Plane.X);
        var kalman = new TwoSensorKalman();
        kalman.update(0.68, 0.68, settings);
        kalman.update(0.681, 0.69, settings);
        // By hand: R = 5.2e-6 and 3.49e-5, P + Q = 3.3828e-6 + 7e-7, so K = 0.4743 on a residual of 0.002167.
        assertThat(kalman.firstWeight).isCloseTo(0.87032, within(1e-5));
        assertThat(kalman.tune).isCloseTo(0.681028, within(2e-6));
    }

    @Test
    void aSensorThatRepeatsItsValueDoesNotFreezeTheFilter() {
        var settings = PlaneSettings.defaults(Plane.X);
        var kalman = new TwoSensorKalman();
        for (int i = 0; i < 5000; i++) {
            kalman.update(0.68, 0.68, settings);
        }
        for (int i = 0; i < 8; i++) {
            kalman.update(0.63, 0.63, settings);
        }
        assertThat(kalman.tune).isCloseTo(0.63, within(0.001));
    }
}
