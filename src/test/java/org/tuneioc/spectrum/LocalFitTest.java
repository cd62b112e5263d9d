package org.tuneioc.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** Holds the running sums to a QR decomposition of each stretch alone. */
class LocalFitTest {
    /** The noise floor's segments. */
    private static final int CAPACITY = 64;

    private static final double NOISE = 0.02;

    @Property(seed = "16", tries = 400)
    void anyStretchGetsItsLeastSquaresLineAndParabola(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        int count = random.nextBoolean() ? CAPACITY : random.nextInt(5, CAPACITY);
        double height = random.nextDouble(0, 10);
        double share = random.nextDouble(0.5, 1.2);
        double[] points = new double[count];
        boolean[] chosen = new boolean[count];
        for (int i = 0; i < count; i++) {
            points[i] = 20 + height * Math.sin(5.0 * i / count) + NOISE * random.nextGaussian();
            chosen[i] = random.nextDouble() < share;
        }
        int at = random.nextBoolean() ? count - 1 - random.nextInt(5) : random.nextInt(count);
        int reach = (int) (2 * Math.pow(count, random.nextDouble()));
        int[] used = IntStream.range(0, count)
                .filter(i -> chosen[i] && Math.abs(i - at) <= reach)
                .toArray();
        var fit = new LocalFit(CAPACITY);
        fit.load(points, chosen, count);

        assertThat(fit.fit(at, reach)).isEqualTo(used.length >= 5);
        if (used.length >= 5) {
            OLSMultipleLinearRegression line = regress(points, used, at, 1);
            OLSMultipleLinearRegression parabola = regress(points, used, at, 2);
            double misfit = parabola.calculateResidualSumOfSquares();
            double bend = line.calculateResidualSumOfSquares() - misfit;
            double limit = used.length - 3 + 3 * Math.sqrt(2.0 * (used.length - 3));
            assertThat(fit.freedom).isEqualTo(used.length - 3);
            assertThat(fit.parabola).isCloseTo(parabola.estimateRegressionParameters()[0], within(1e-3 * NOISE));
            assertThat(fit.valueAt(at, false)).isCloseTo(line.estimateRegressionParameters()[0], within(1e-3 * NOISE));
            assertThat(fit.parabolaError)
                    .isCloseTo(Math.sqrt(parabola.estimateRegressionParametersVariance()[0][0]), withinPercentage(0.1));
            assertThat(fit.bend).isCloseTo(bend, within(1e-3 * (bend + NOISE * NOISE)));
            assertThat(fit.explains(1.01 * Math.sqrt(misfit / limit))).isTrue();
            assertThat(fit.explains(0.99 * Math.sqrt(misfit / limit))).isFalse();
        }
    }

    /** In powers of the distance from {@code at}, so that the first parameter is the value there. */
    private static OLSMultipleLinearRegression regress(double[] points, int[] used, int at, int degree) {
        var regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                IntStream.of(used).mapToDouble(i -> points[i] - points[0]).toArray(),
                IntStream.of(used)
                        .mapToObj(i -> degree == 1 ? new double[] {i - at} : new double[] {i - at, Math.pow(i - at, 2)})
                        .toArray(double[][]::new));
        return regression;
    }
}
