package org.tuneioc.estimator.track;

import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Holds {@link Belief} to the equations of docs/tracker.md, worked with whole matrices. */
class BeliefTest {
    private static final int PRESENT = 3;
    private static final double OF_A_SIGMA = 1e-6;

    /** Over q, v, a and then the past tunes, from the newest. */
    private record Gaussian(RealVector mean, RealMatrix covariance) {
        RealMatrix identity() {
            return createRealIdentityMatrix(mean.getDimension());
        }

        Gaussian map(RealMatrix by) {
            return new Gaussian(by.operate(mean), by.multiply(covariance).multiply(by.transpose()));
        }

        Gaussian predict(Motion motion, double t, double stepVariance) {
            double kept = Math.exp(-t / motion.accelerationMemory());
            RealMatrix f = identity();
            f.setSubMatrix(
                    new double[][] {{1, t, t * t / 2}, {0, Math.exp(-t / motion.slopeMemory()), t}, {0, 0, kept}},
                    0,
                    0);
            double[][] jerk = {
                {Math.pow(t, 4) / 20, Math.pow(t, 3) / 8, t * t / 6},
                {Math.pow(t, 3) / 8, t * t / 3, t / 2},
                {t * t / 6, t / 2, 1}
            };
            RealMatrix q = createRealMatrix(mean.getDimension(), mean.getDimension());
            q.setSubMatrix(jerk, 0, 0);
            q = q.scalarMultiply(Math.pow(motion.accelerationRms(), 2) * (1 - kept * kept));
            q.addToEntry(0, 0, stepVariance);
            Gaussian moved = map(f);
            return new Gaussian(moved.mean, moved.covariance.add(q));
        }

        /** Kalman's update. A negative noise stands for a likelihood that widens the belief. */
        Gaussian measure(double tune, double noise) {
            RealVector gain = covariance.getColumnVector(0).mapDivide(covariance.getEntry(0, 0) + noise);
            return new Gaussian(
                    mean.add(gain.mapMultiply(tune - mean.getEntry(0))),
                    covariance.subtract(gain.outerProduct(covariance.getRowVector(0))));
        }

        Gaussian age() {
            RealMatrix shift = identity();
            for (int row = PRESENT; row < mean.getDimension(); row++) {
                shift.setEntry(row, row, 0);
                shift.setEntry(row, row == PRESENT ? 0 : row - 1, 1);
            }
            return map(shift);
        }

        Gaussian stretch(double ratio) {
            RealMatrix units = identity();
            units.setEntry(1, 1, ratio);
            units.setEntry(2, 2, ratio * ratio);
            return map(units);
        }

        Gaussian blend(Gaussian other, double share) {
            RealVector centre = mean.combine(1 - share, share, other.mean);
            return new Gaussian(
                    centre,
                    about(centre)
                            .scalarMultiply(1 - share)
                            .add(other.about(centre).scalarMultiply(share)));
        }

        private RealMatrix about(RealVector centre) {
            return covariance.add(mean.subtract(centre).outerProduct(mean.subtract(centre)));
        }
    }

    @Property(seed = "16", tries = 100)
    void anyRunOfOperationsGivesWhatTheMatricesGive(@ForAll long seed, @ForAll @IntRange(max = 6) int past) {
        var random = new SplittableRandom(seed);
        Belief[] beliefs = {new Belief(), new Belief()};
        Gaussian[] expected = {seed(beliefs[0], past, random), seed(beliefs[1], past, random)};
        for (int turn = 0; turn < 30; turn++) {
            int one = random.nextInt(2);
            assertSame(beliefs[one], expected[one], past);
            expected[one] = operate(beliefs[one], expected[one], beliefs[1 - one], expected[1 - one], past, random);
        }
        assertSame(beliefs[0], expected[0], past);
        assertSame(beliefs[1], expected[1], past);
    }

    private static Gaussian operate(
            Belief belief, Gaussian same, Belief other, Gaussian sameOther, int past, SplittableRandom random) {
        switch (random.nextInt(7)) {
            case 0, 1 -> {
                var motion = new Motion(spread(random, 3e-7, 2e-4), spread(random, 10, 50), spread(random, 20, 300));
                double steps = spread(random, 0.5, 20);
                double stepVariance = random.nextBoolean() ? 0 : 1e-5;
                belief.predict(motion, steps, stepVariance, past);
                return same.predict(motion, steps, stepVariance);
            }
            case 2 -> {
                double noise = belief.qq * (random.nextBoolean() ? spread(random, 0.01, 100) : -spread(random, 2, 100));
                Gaussian after = same.measure(belief.q + random.nextGaussian() * Math.sqrt(belief.qq), noise);
                belief.update(after.mean.getEntry(0), after.covariance.getEntry(0, 0), past);
                return after;
            }
            case 3 -> {
                belief.follow(other, past);
                return sameOther.age();
            }
            case 4 -> {
                double share = random.nextDouble();
                belief.blend(other, share, past);
                return same.blend(sameOther, share);
            }
            case 5 -> {
                double ratio = spread(random, 0.3, 3);
                belief.stretch(ratio, past);
                return same.stretch(ratio);
            }
            default -> {
                belief.copyFrom(other, past);
                return sameOther;
            }
        }
    }

    /** The past windows are unevenly spaced, and lie on the parabola through the present. */
    private static Gaussian seed(Belief belief, int past, SplittableRandom random) {
        var found = new Candidate();
        found.tune = random.nextDouble(0.3, 0.31);
        found.slope = random.nextDouble(-3e-4, 3e-4);
        found.tuneVariance = spread(random, 1e-8, 1e-5);
        found.slopeVariance = spread(random, 1e-10, 1e-7);
        found.covariance = random.nextDouble(-0.9, 0.9) * Math.sqrt(found.tuneVariance * found.slopeVariance);
        double accelerationRms = spread(random, 3e-7, 2e-4);
        var backlog = new Backlog();
        backlog.setClock(0, 1000);
        RealMatrix parabola = createRealMatrix(PRESENT + past, PRESENT);
        parabola.setSubMatrix(createRealIdentityMatrix(PRESENT).getData(), 0, 0);
        for (int age = past - 1; age >= 0; age--) {
            long nanos = -1000L * (age + 1) - random.nextInt(900);
            backlog.add().estimate.timeNanos = nanos;
            double t = nanos / 1000.0;
            parabola.setRow(PRESENT + age, new double[] {1, t, t * t / 2});
        }
        belief.seed(found, accelerationRms, past, backlog);
        double[][] covariance = {
            {found.tuneVariance, found.covariance, 0},
            {found.covariance, found.slopeVariance, 0},
            {0, 0, accelerationRms * accelerationRms}
        };
        return new Gaussian(
                        new ArrayRealVector(new double[] {found.tune, found.slope, 0}), createRealMatrix(covariance))
                .map(parabola);
    }

    private static void assertSame(Belief b, Gaussian expected, int past) {
        double[] means = {b.q, b.v, b.a};
        double[][] covariances = {{b.qq, b.qv, b.qa}, {b.qv, b.vv, b.va}, {b.qa, b.va, b.aa}};
        for (int i = 0; i < PRESENT + past; i++) {
            double sigma = Math.sqrt(expected.covariance.getEntry(i, i));
            assertThat(i < PRESENT ? means[i] : b.pastTune[i - PRESENT])
                    .isCloseTo(expected.mean.getEntry(i), within(OF_A_SIGMA * sigma));
            for (int j = i; j < Math.max(PRESENT, i + 1); j++) {
                assertThat(i < PRESENT ? covariances[i][j] : b.pastVariance[i - PRESENT])
                        .isCloseTo(
                                expected.covariance.getEntry(i, j),
                                within(OF_A_SIGMA * sigma * Math.sqrt(expected.covariance.getEntry(j, j))));
            }
        }
    }

    /** Even in the logarithm. */
    private static double spread(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
