package org.tuneioc.kernel;

import static org.tuneioc.kernel.Kernels.fits;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The squared magnitudes of real FFTs, at any power of two. For one thread. */
public final class PowerSpectra {
    public static final int MIN_SIZE = 32;

    /** What the native code needs beyond twice the size, to align and separate its arrays. */
    private static final int SPARE = 320;

    private final boolean mayBeNative;

    /** By the logarithm of the size; null where the native transform serves. */
    private final @Nullable Plain[] plain = new Plain[Integer.SIZE];

    private float[] scratch = new float[0];
    private int largest = MIN_SIZE / 2;

    public PowerSpectra() {
        this(Kernels.NATIVE);
    }

    PowerSpectra(boolean mayBeNative) {
        this.mayBeNative = mayBeNative;
    }

    /** Prepares every size up to this one, so that the start of a ramp allocates nothing. */
    public void reserve(int size) {
        if (largest < size) {
            while (largest < size) {
                largest *= 2;
                boolean planned = mayBeNative && nativePlan(largest);
                plain[Integer.numberOfTrailingZeros(largest)] = planned ? null : new Plain(largest);
            }
            scratch = new float[2 * largest + SPARE];
        }
    }

    /**
     * Transforms consecutive batches of samples, each multiplied by any weights and padded with zeros to the size.
     *
     * @param inverted whether the bins are to run from half the sample rate down to 0
     * @param power gets batch after batch, each of {@code size / 2 + 1} bins
     * @param total gets their sum
     */
    public void run(
            float[] samples,
            int from,
            int length,
            int batches,
            float @Nullable [] weights,
            int size,
            boolean inverted,
            float[] power,
            float[] total) {
        if (size < MIN_SIZE || size > largest || Integer.bitCount(size) != 1 || length < 0 || length > size) {
            throw new IllegalArgumentException("no transform of " + length + " samples at size " + size);
        }
        int bins = size / 2 + 1;
        Plain transform = plain[Integer.numberOfTrailingZeros(size)];
        if (transform != null) {
            Arrays.fill(total, 0, bins, 0);
            for (int batch = 0; batch < batches; batch++) {
                System.arraycopy(samples, from + batch * length, scratch, 0, length);
                transform.run(scratch, length, weights, inverted);
                System.arraycopy(transform.power, 0, power, batch * bins, bins);
                for (int bin = 0; bin < bins; bin++) {
                    total[bin] += transform.power[bin];
                }
            }
        } else if (fits(samples.length, from, from + (long) batches * length)
                && (weights == null || fits(weights.length, length))
                && fits(power.length, (long) batches * bins)
                && fits(total.length, bins)) {
            float[] any = weights == null ? samples : weights;
            nativeRun(samples, from, length, batches, any, weights != null, size, inverted, power, total, scratch);
        } else {
            throw new IndexOutOfBoundsException("the batches do not fit their arrays");
        }
    }

    /** JTransforms, which allocates at sizes that are no power of two. */
    private static final class Plain {
        static {
            // From 8,192 points it would hand the work to a thread pool, which allocates and is slower.
            ConcurrencyUtils.setNumberOfThreads(1);
        }

        final float[] power;
        private final FloatFFT_1D transform;

        Plain(int size) {
            power = new float[size / 2 + 1];
            transform = new FloatFFT_1D(size);
        }

        void run(float[] x, int length, float @Nullable [] weights, boolean inverted) {
            int half = power.length - 1;
            if (weights != null) {
                for (int i = 0; i < length; i++) {
                    x[i] *= weights[i];
                }
            }
            Arrays.fill(x, length, 2 * half, 0);
            transform.realForward(x);
            power[inverted ? half : 0] = x[0] * x[0];
            power[inverted ? 0 : half] = x[1] * x[1];
            for (int bin = 1; bin < half; bin++) {
                power[inverted ? half - bin : bin] = x[2 * bin] * x[2 * bin] + x[2 * bin + 1] * x[2 * bin + 1];
            }
        }
    }

    private static synchronized native boolean nativePlan(int size);

    private static native void nativeRun(
            float[] samples,
            int from,
            int length,
            int batches,
            float[] weights,
            boolean weighted,
            int size,
            boolean inverted,
            float[] power,
            float[] total,
            float[] scratch);
}
