package org.tuneioc.kernel;

import static org.tuneioc.kernel.Kernels.fits;

import java.util.Arrays;

/** Convolves values, which are 0 beyond their ends, with a symmetric kernel. For one thread. */
public final class Convolution {
    public static final int MAX_COUNT = 1024;
    public static final int MAX_REACH = 512;

    // The JIT vectorises a loop only if every array has the same index, so a shift is a copy.
    private final float[] padded = new float[MAX_COUNT + 2 * MAX_REACH];
    private final float[] left = new float[MAX_COUNT];
    private final float[] right = new float[MAX_COUNT];

    /** The kernel holds its values at 0 to {@code reach} from the centre. The result must be another array. */
    public void run(float[] x, int count, float[] kernel, int reach, float[] result) {
        if (fits(Math.min(MAX_COUNT, Math.min(x.length, result.length)), count)
                && fits(Math.min(MAX_REACH, kernel.length - 1), reach)) {
            nativeRun(x, count, kernel, reach, result);
            return;
        }
        System.arraycopy(x, 0, padded, MAX_REACH, count);
        Arrays.fill(padded, MAX_REACH + count, MAX_REACH + count + reach, 0);
        Arrays.fill(result, 0, count, 0);
        for (int tap = reach; tap >= 0; tap--) {
            System.arraycopy(padded, MAX_REACH - tap, left, 0, count);
            System.arraycopy(padded, MAX_REACH + tap, right, 0, count);
            addPair(result, tap == 0 ? kernel[0] / 2 : kernel[tap], left, right, count);
        }
    }

    private static void addPair(float[] sum, float weight, float[] u, float[] v, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += weight * (u[i] + v[i]);
        }
    }

    private static native void nativeRun(float[] x, int count, float[] kernel, int reach, float[] result);
}
