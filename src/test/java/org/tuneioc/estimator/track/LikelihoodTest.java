package org.tuneioc.estimator.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Holds the tracker's shortcuts to the plain formulas of docs/tracker.md. */
class LikelihoodTest {
    @Test
    void theExponentialIsRightToATenthOfAPercentAndItsSquareIsNeverDenormal() {
        for (float x = -200; x <= 10; x += 0.0625f) {
            float[] value = {x, 7};
            Floats.exp(value, 1);

            assertThat((double) value[0]).isCloseTo(Math.exp(x), within(1e-3 * Math.max(Math.exp(x), Math.exp(-10))));
            assertThat(value[0] * value[0]).isGreaterThan(Float.MIN_NORMAL);
            assertThat(value[1]).isEqualTo(7);
        }
    }

    @Test
    void fadingIsAPowerOfTheFactorAndStopsAboveTheDenormals() {
        float[] values = {3, -5, 7};
        for (int window = 1; window <= 10_000; window++) {
            Floats.fade(values, 0.97f, 2);
            if (window == 100) {
                assertThat((double) values[1]).isCloseTo(-5 * Math.pow(0.97f, 100), withinPercentage(1e-3));
            }
        }

        assertThat(values[0]).isBetween(Float.MIN_NORMAL, 1e-20f);
        assertThat(values[1]).isBetween(Float.MIN_NORMAL, 1e-20f);
        assertThat(values[2]).isEqualTo(7);
    }

    /** The product of two Gaussians is known exactly. */
    @Property(seed = "16", tries = 300)
    void theNodesIntegrateAGaussianLikelihood(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        double sigma = 0.1 * Math.pow(300, random.nextDouble());
        double width = Math.max(LineShape.MIN_CELLS, sigma * 0.3 * Math.pow(30, random.nextDouble()));
        double centre = sigma * random.nextDouble(-1, 1);
        double both = sigma * sigma + width * width;
        double peak = centre + sigma * random.nextDouble(-2, 2);
        var nodes = new Nodes();
        nodes.place(1000, sigma / 2, Math.abs(centre) + 3.5 * sigma);
        float[] likelihood = new float[Nodes.MAX_COUNT];
        for (int i = 0; i < nodes.count; i++) {
            likelihood[i] = (float) Math.exp(-0.5 * Math.pow((nodes.offset[i] - peak) / width, 2));
        }
        var moments = new Moments(1);
        moments.set(0, centre, sigma * sigma, 1);

        moments.take(nodes, likelihood);

        double evidence = width / Math.sqrt(both) * Math.exp(-0.5 * Math.pow(peak - centre, 2) / both);
        assertThat(moments.likelihood(0)).isCloseTo(evidence, withinPercentage(1));
        assertThat(moments.shift(0)).isCloseTo((peak - centre) * sigma * sigma / both, within(0.01 * sigma));
        assertThat(moments.shrink(0)).isCloseTo(width * width / both, withinPercentage(2));
    }

    /** The template is cut off and splined, so it may err by a small share of what a sideband at the tune scores. */
    @Property(seed = "16", tries = 60)
    void aTemplateGivesWhittlesRatio(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        var shape = new LineShape();
        shape.set(0.2 * Math.pow(100, random.nextDouble()), 1.5 * Math.pow(20, random.nextDouble()));
        var evidence = new Evidence();
        evidence.cells = 400;
        double tune = random.nextDouble(0, evidence.cells);
        for (int cell = 0; cell < evidence.cells; cell++) {
            evidence.looks[cell] = cell < 200 ? 2 : 1;
            evidence.excess[cell] = (float) (evidence.looks[cell] * profile(shape, cell - tune));
        }
        var template = new Template();
        template.set(shape);
        var nodes = new Nodes();
        nodes.place(tune + random.nextDouble(-1, 1) * shape.cells, 0.5, 2 * shape.cells);
        float[] ratios = new float[Nodes.MAX_COUNT];

        template.addTo(evidence, nodes, ratios, 0);

        double best = whittle(evidence, shape, tune);
        for (int i = 0; i < nodes.count; i++) {
            assertThat((double) ratios[i])
                    .isCloseTo(whittle(evidence, shape, nodes.centreCell + nodes.offset[i]), within(0.03 * best));
        }
    }

    private static double profile(LineShape shape, double cells) {
        return shape.height * Math.exp(-0.5 * Math.pow(cells / shape.cells, 2));
    }

    private static double whittle(Evidence evidence, LineShape shape, double centre) {
        double sum = 0;
        for (int cell = 0; cell < evidence.cells; cell++) {
            double r = profile(shape, cell - centre);
            sum += (evidence.excess[cell] + evidence.looks[cell]) * r / (1 + r) - evidence.looks[cell] * Math.log1p(r);
        }
        return sum;
    }

    /** The reference adds up every history of a sideband's coming and going. */
    @Property(seed = "16", tries = 30)
    void theOddsWithHindsightAreThoseOfAllHistories(@ForAll long seed) {
        double[] logRatios = new SplittableRandom(seed).doubles(8, -8, 8).toArray();
        double appear = Math.exp(Presence.ABSENT);
        double vanish = Math.exp(Presence.ENDED);
        double[][] mass = new double[logRatios.length][2];
        for (int history = 0; history < 2 << logRatios.length; history++) {
            int before = history >> logRatios.length;
            double weight = before == 1 ? appear : 1;
            for (int window = 0; window < logRatios.length; window++) {
                int now = history >> window & 1;
                double change = before == 1 ? vanish : appear;
                weight *= (now == before ? 1 - change : change) * Math.exp(now * logRatios[window]);
                before = now;
            }
            for (int window = 0; window < logRatios.length; window++) {
                mass[window][history >> window & 1] += weight;
            }
        }
        var presence = new Presence();
        double[] forward = new double[logRatios.length];
        for (int window = 0; window < logRatios.length; window++) {
            presence.observe(logRatios[window]);
            forward[window] = presence.logOdds();
        }

        double hindsight = 1;
        for (int window = logRatios.length - 1; window >= 0; window--) {
            assertThat(forward[window] + Math.log(hindsight))
                    .isCloseTo(Math.log(mass[window][1] / mass[window][0]), within(1e-9));
            hindsight = Presence.lookBack(hindsight, Math.exp(logRatios[window]));
        }
    }
}
