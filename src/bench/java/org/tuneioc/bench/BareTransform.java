package org.tuneioc.bench;

import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The baseline: JTransforms' float FFT, with the copy that an in-place transform needs. No sample is padded. */
final class BareTransform {
    /** JTransforms' fastest size per sample of those that a window could use. */
    static final int SIZE = 4096;

    private final FloatFFT_1D transform;
    private final float[] batch;
    private int fill;

    BareTransform(int size) {
        ConcurrencyUtils.setNumberOfThreads(1);
        transform = new FloatFFT_1D(size);
        batch = new float[size];
    }

    void accept(float[] samples, int length) {
        for (int offset = 0; offset < length; ) {
            int count = Math.min(length - offset, batch.length - fill);
            System.arraycopy(samples, offset, batch, fill, count);
            offset += count;
            fill = (fill + count) % batch.length;
            if (fill == 0) {
                transform.realForward(batch);
            }
        }
    }
}
