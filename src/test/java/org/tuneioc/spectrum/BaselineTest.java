package org.tuneioc.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
    private static final double NOISE = 0.017;

    private static double[] errors(IntToDoubleFunction floor, IntToDoubleFunction sideband) {
        var random = new SplittableRandom(5);
        var points = new double[64];
        Arrays.setAll(points, i -> floor.applyAsDouble(i) + sideband.applyAsDouble(i) + NOISE * random.nextGaussian());
        var baseline = new Baseline(64);
        baseline.fit(points, 64, NOISE, 8);
        return IntStream.range(0, 64)
                .mapToDouble(i -> baseline.curve[i] - floor.applyAsDouble(i))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"0, 0.07, 1.3", "0.04, 0.2, 1.3", "-0.02, 20, 1.3", "0, 2, 3"})
    void passesUnderASideband(double slope, double height, double width) {
        double[] errors =
                errors(i -> slope * i, i -> Math.log1p(height * Math.exp(-Math.pow((i - 27) / width, 2) / 2)));
        assertThat(Arrays.stream(errors, 20, 35)).allMatch(error -> Math.abs(error) < 0.012);
    }

    @Test
    void followsFilterEdgesAResonanceAndARiseToOneEnd() {
        List<IntToDoubleFunction> floors = List.of(
                i -> i < 9 || i > 54 ? -4 : 0,
                i -> -Math.log1p(Math.pow((i - 32) / 12.0, 2)),
                i -> Math.log1p(3 / (i + 1.0)));
        for (IntToDoubleFunction floor : floors) {
            assertThat(Arrays.stream(errors(floor, i -> 0))).allMatch(error -> error > -0.06 && error < 0.1);
        }
    }
}
