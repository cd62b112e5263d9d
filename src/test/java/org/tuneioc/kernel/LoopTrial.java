package org.tuneioc.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The shared loops, on arrays with no room to spare. What lies outside a result's range must stay as it is. */
public final class LoopTrial extends Trial {
    private final PowerSpectra spectra = new PowerSpectra();
    private final Convolution convolution = new Convolution();
    private final Ranks ranks = new Ranks();

    @Override
    protected void run() {
        transform();
        sums();
        peaks();
        convolve();
        narrow();
    }

    private void transform() {
        int size = PowerSpectra.MIN_SIZE << random.nextInt(11);
        int length = random.nextBoolean() ? size : size + 1 - length(1, size);
        int batches = 1 + random.nextInt(3);
        int from = random.nextInt(20);
        float[] power = noise(batches * (size / 2 + 1));
        float[] total = noise(size / 2 + 1);
        float[] weights = random.nextBoolean() ? noise(length) : null;
        spectra.reserve(size);
        spectra.run(
                noise(from + batches * length),
                from,
                length,
                batches,
                weights,
                size,
                random.nextBoolean(),
                power,
                total);
        note("power", 5e-5 * length, power);
        note("total power", 1e-4 * length, total);
    }

    private void sums() {
        float[] x = noise(length(Sums.CELL, 5000));
        note("sum", 1e-3, Sums.of(x, length(0, x.length), x.length));
        int size = length(1, 40);
        float[] groups = noise((x.length + size - 1) / size + random.nextInt(2));
        Sums.groups(x, x.length, size, groups);
        note("groups", 1e-4, groups);
        int[] edges = random.ints(length(2, 100), 0, x.length + 1).sorted().toArray();
        float[] between = noise(edges.length - random.nextInt(2));
        Sums.between(x, edges, edges.length - 1, between);
        note("between", 1e-3, between);
        float[] squares = noise(x.length / Sums.CELL + random.nextInt(2));
        Sums.meanSquares(x, x.length / Sums.CELL, squares);
        note("mean squares", 1e-5, squares);
        int span = length(1, Sums.CELL);
        float[] means = noise(x.length - span + 1 + random.nextInt(2));
        Sums.movingMeans(x, x.length - span + 1, span, means);
        note("moving means", 1e-5, means);
    }

    private void peaks() {
        float[] x = noise(length(3, 5000));
        boolean ties = random.nextBoolean();
        for (int i = 0; ties && i < x.length; i++) {
            x[i] = Math.round(2 * x[i]);
        }
        note("ranks", 0, ranks.select(x, x.length, random.nextInt(x.length)), ranks.median(x, x.length));
        x[random.nextInt(x.length)] = Float.NaN;
        int from = length(1, x.length - 2);
        float level = 6 * random.nextFloat() - 2;
        note("highest", 0, Peaks.highest(x, from, x.length, level), Peaks.firstAbove(x, from, x.length, level));
        int[] places = new int[(x.length - from) / 2];
        int count = Peaks.maxima(x, from, x.length - 1, level, places);
        note("maxima", 0, IntStream.of(places).limit(count).asDoubleStream().toArray());
    }

    private void narrow() {
        float[] x = new float[length(1, 5000)];
        for (int i = 0; i < x.length; i++) {
            x[i] = (short) random.nextInt();
        }
        float[] odd = {Short.MIN_VALUE, Short.MAX_VALUE, -0f, 0.5f, 32768, -32769, 1e30f, Float.NaN};
        x[x.length - length(1, x.length)] = odd[random.nextInt(odd.length)];
        short[] shorts = new short[x.length];
        int exact = Counts.narrow(x, x.length, shorts) ? x.length : 0;
        note("16 bits", 0, IntStream.range(0, exact).mapToDouble(i -> shorts[i]).toArray());
    }

    private void convolve() {
        float[] x = noise(length(1, Convolution.MAX_COUNT));
        Arrays.fill(x, random.nextInt(x.length + 1), x.length, random.nextInt(2));
        float[] kernel = noise(length(1, Convolution.MAX_REACH + 1));
        float[] result = noise(x.length + random.nextInt(2));
        convolution.run(x, x.length, kernel, kernel.length - 1, result);
        note("convolution", 1e-3, result);
    }
}
