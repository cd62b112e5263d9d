package org.tuneioc.source.model;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;

/**
 * The noise that a shaped floor has over the white one. Filtering would cost more than all the rest of the live model.
 * So two loops of noise with exactly that spectrum are made once, and each block is the sum of a random stretch of each.
 */
final class RoughFloor {
    private static final int LENGTH = 1 << 18;

    private final long key;

    /** Each loop is followed by its own beginning, so that a stretch never wraps. */
    private final float[][] loops = new float[2][LENGTH + SampleBlock.CAPACITY];

    private final float[][] stretches = new float[2][SampleBlock.CAPACITY];
    private final double power;

    RoughFloor(DoubleUnaryOperator floorDb, StreamInfo info, long key) {
        this.key = key;
        double rateHz = info.sampleRateHz();
        long zone = (long) ((info.band().lowHz() + info.band().highHz()) / rateHz);
        var random = new SplittableRandom(key);
        double[][] spectrum = new double[2][LENGTH];
        double sum = 0;
        for (int bin = 1; bin < LENGTH / 2; bin++) {
            double alias = (double) bin / LENGTH;
            double hz = rateHz * (zone % 2 == 0 ? zone / 2.0 + alias : (zone + 1) / 2.0 - alias);
            double excess = Math.max(0, Math.pow(10, floorDb.applyAsDouble(hz) / 10) - 1) / LENGTH;
            // The loops are the transform's real and imaginary parts: equal in power, and unrelated in phase.
            double first = 2 * Math.PI * random.nextDouble();
            double second = 2 * Math.PI * random.nextDouble();
            double size = Math.sqrt(excess / 2);
            spectrum[0][bin] = size * (Math.cos(first) - Math.sin(second));
            spectrum[1][bin] = size * (Math.sin(first) + Math.cos(second));
            spectrum[0][LENGTH - bin] = size * (Math.cos(first) + Math.sin(second));
            spectrum[1][LENGTH - bin] = size * (Math.cos(second) - Math.sin(first));
            sum += 2 * excess;
        }
        power = sum;
        FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int i = 0; i < loops[0].length; i++) {
            loops[0][i] = (float) spectrum[0][i % LENGTH];
            loops[1][i] = (float) spectrum[1][i % LENGTH];
        }
    }

    /** Over that of the white noise. */
    double power() {
        return power;
    }

    void addTo(float[] out, int channel, long firstSample, int count, float noiseRms) {
        long hash = Gaussians.hash(Gaussians.hash(key, channel), firstSample);
        System.arraycopy(loops[0], (int) hash & (LENGTH - 1), stretches[0], 0, count);
        System.arraycopy(loops[1], (int) (hash >>> 32) & (LENGTH - 1), stretches[1], 0, count);
        Mixer.addMultiples(out, noiseRms, stretches[0], noiseRms, stretches[1], count);
    }
}
