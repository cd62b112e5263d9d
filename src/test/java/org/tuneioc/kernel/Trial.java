package org.tuneioc.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Seeded work for {@link KernelsTest}. It names each result, and gives it with its tolerance in front. */
public abstract class Trial implements LongFunction<Map<String, double[]>> {
    protected final Random random = new Random();

    private Map<String, double[]> results = Map.of();

    protected abstract void run();

    @Override
    public Map<String, double[]> apply(long seed) {
        random.setSeed(seed);
        results = new LinkedHashMap<>();
        run();
        return results;
    }

    protected void note(String name, double tolerance, double... values) {
        double[] entry = new double[values.length + 1];
        entry[0] = tolerance;
        System.arraycopy(values, 0, entry, 1, values.length);
        results.put(name + " #" + results.size(), entry);
    }

    protected void note(String name, double tolerance, float[] values) {
        note(
                name,
                tolerance,
                IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray());
    }

    /** Short lengths are as likely as long ones, so that every remainder of a vector comes up. */
    protected int length(int least, int most) {
        return least + (int) Math.pow(most - least + 2.0, random.nextDouble()) - 1;
    }

    protected float[] noise(int length) {
        float[] x = new float[length];
        for (int i = 0; i < length; i++) {
            x[i] = (float) random.nextGaussian();
        }
        return x;
    }
}
