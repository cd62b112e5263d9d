package org.tuneioc.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Holds each loop to its formula in double precision, and to its length. */
class VectorsTest {
    private static final int SIZE = 40;

    @Property(seed = "16", tries = 40)
    void eachLoopGivesItsFormula(@ForAll long seed, @ForAll @IntRange(max = SIZE) int length) {
        var random = new SplittableRandom(seed);
        float[] y = draw(random);
        float[] u = draw(random);
        float[] v = draw(random);
        double a = u[0];
        double b = v[0];

        check(y, length, out -> Vectors.addScaled(out, u[0], v, length), i -> y[i] + a * v[i]);
        check(y, length, out -> Vectors.addScaled(out, u[0], u, v[0], v, length), i -> y[i] + a * u[i] + b * v[i]);
        check(y, length, out -> Vectors.blend(out, u[0], v[0], u, length), i -> a * y[i] + b * u[i]);
        check(y, length, out -> Vectors.blend(out, u[0], 0, out, length), i -> a * y[i]);
        check(y, length, out -> Vectors.divideByRoot(out, u, v, 3, length), i -> u[i] / Math.sqrt(v[i] + 3.0));
        check(y, length, out -> Vectors.addConstant(out, u[0], length), i -> y[i] + a);
        check(y, length, out -> Vectors.multiply(out, u, v, length), i -> (double) u[i] * v[i]);
    }

    @Property(seed = "16", tries = 200)
    void aBufferGrowsToTheLeastPowerOfTwoThatHolds(@ForAll @IntRange(max = 5000) int length) {
        int power = 1;
        while (power < length) {
            power *= 2;
        }

        assertThat(Vectors.atLeast(new float[100], length)).hasSize(length <= 100 ? 100 : power);
    }

    private static void check(float[] before, int length, Consumer<float[]> loop, IntToDoubleFunction formula) {
        float[] after = before.clone();
        loop.accept(after);
        for (int i = 0; i < SIZE; i++) {
            assertThat((double) after[i]).isCloseTo(i < length ? formula.applyAsDouble(i) : before[i], within(2e-6));
        }
    }

    private static float[] draw(SplittableRandom random) {
        float[] values = new float[SIZE];
        for (int i = 0; i < SIZE; i++) {
            values[i] = (float) random.nextDouble(-2, 2);
        }
        return values;
    }
}
