package org.tuneioc.kernel;

/** Samples as an ADC gives them. */
public final class Counts {
    private Counts() {}

    /** Copies samples to 16 bits. Returns false, and leaves any values there, unless all are whole numbers that fit. */
    public static boolean narrow(float[] x, int count, short[] shorts) {
        if (Kernels.fits(Math.min(x.length, shorts.length), count)) {
            return nativeNarrow(x, count, shorts);
        }
        for (int i = 0; i < count; i++) {
            shorts[i] = (short) x[i];
            if (shorts[i] != x[i]) {
                return false;
            }
        }
        return true;
    }

    private static native boolean nativeNarrow(float[] x, int count, short[] shorts);
}
