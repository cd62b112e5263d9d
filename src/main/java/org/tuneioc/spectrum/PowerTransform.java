package org.tuneioc.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The squared magnitude of a real FFT, at any power of two: other lengths make JTransforms allocate. */
final class PowerTransform {
    static final int MIN_SIZE = 32;

    static {
        // From 8,192 points JTransforms would hand the work to a thread pool, which allocates and is slower.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    /** Put the samples here; {@link #run} overwrites them. */
    float[] input = new float[0];

    /** From the lower edge of the Nyquist zone to the upper, both included. */
    float[] power = new float[0];

    private final List<FloatFFT_1D> plans = new ArrayList<>();

    /** Prepares every size up to this one, so that the start of a ramp allocates nothing. */
    void reserve(int size) {
        input = Vectors.atLeast(input, size);
        power = Vectors.atLeast(power, size / 2 + 1);
        while (MIN_SIZE << plans.size() <= size) {
            plans.add(new FloatFFT_1D(MIN_SIZE << plans.size()));
        }
    }

    /** Pads {@code length} samples with zeros to {@code size}. */
    void run(int length, int size, boolean inverted) {
        float[] x = input;
        float[] out = power;
        Arrays.fill(x, length, size, 0);
        plans.get(Integer.numberOfTrailingZeros(size / MIN_SIZE)).realForward(x);
        Vectors.multiply(x, x, x, size);
        int half = size / 2;
        out[inverted ? half : 0] = x[0];
        out[inverted ? 0 : half] = x[1];
        if (inverted) {
            for (int bin = 1; bin < half; bin++) {
                out[half - bin] = x[2 * bin] + x[2 * bin + 1];
            }
        } else {
            for (int bin = 1; bin < half; bin++) {
                out[bin] = x[2 * bin] + x[2 * bin + 1];
            }
        }
    }
}
