package org.tuneioc.spectrum;

import org.tuneioc.kernel.Kernels;
import org.tuneioc.kernel.Sums;

/** Fits a sine of known frequency and chirp to samples by least squares, and subtracts it. */
final class SineFit {
    /** The sample number is split at this, which keeps a float's phase good to 1e-4 cycles in long windows. */
    private static final int ROW = 256;

    /** Below this share of full rank, sine and cosine are one wave: the line is at an edge of the Nyquist zone. */
    private static final double MIN_RANK = 1e-3;

    /** Adding and subtracting this rounds a float below 2^22 to a whole number. */
    private static final float ROUNDER = 0x1.8p23f;

    private float[] time = new float[0];
    private float[] row = new float[0];
    private float[] column = new float[0];
    private float[] cos = new float[0];
    private float[] sin = new float[0];
    private float[] work = new float[0];
    private float[] batch = new float[0];
    private float[] hann = new float[0];
    private int hannLength;

    private float cosAmplitude;
    private float sinAmplitude;

    void reserve(int length) {
        if (time.length >= length) {
            return;
        }
        int size = Vectors.ceilPowerOfTwo(length);
        time = new float[size];
        work = new float[size];
        hann = new float[size];
        hannLength = 0;
        int plain = Kernels.NATIVE ? 0 : size;
        row = new float[plain];
        column = new float[plain];
        cos = new float[plain];
        sin = new float[plain];
        batch = new float[plain];
        for (int i = 0; i < size; i++) {
            time[i] = (float) i;
        }
        for (int i = 0; i < plain; i++) {
            column[i] = (float) (i % ROW);
            row[i] = (time[i] - column[i]) / ROW;
        }
    }

    /** Subtracts the straight line that fits best: an ADC's offset, or the orbit and its drift. */
    void removeTrend(float[] x, int length) {
        if (length > 0 && Kernels.fits(x.length, length)) {
            nativeRemoveTrend(x, length);
            return;
        }
        // The first sample goes first, so that a large offset does not cost the sums their precision.
        Vectors.addConstant(x, -x[0], length);
        double mean = Sums.of(x, 0, length) / length;
        double middle = (length - 1) / 2.0;
        double slope = (dot(x, time, length) / length - mean * middle) * 12 / ((double) length * length - 1);
        Vectors.addScaled(x, (float) -slope, time, length);
        Vectors.addConstant(x, (float) (slope * middle - mean), length);
    }

    /**
     * Subtracts the sine that fits best.
     *
     * @param frequency in cycles per sample at the first sample, in any Nyquist zone
     * @param chirp its growth per sample
     */
    void remove(float[] x, int from, int length, double frequency, double chirp) {
        if (Kernels.fits(x.length, from, (long) from + length)) {
            nativeRemove(x, from, length, frequency, chirp);
            return;
        }
        System.arraycopy(x, from, batch, 0, length);
        remove(batch, length, frequency, chirp);
        System.arraycopy(batch, 0, x, from, length);
    }

    private void remove(float[] x, int length, double frequency, double chirp) {
        combine(work, wrap(frequency * ROW), row, wrap(frequency), column, length);
        chirpAndWrap(work, (float) (chirp / 2), time, length);
        cosine(cos, work, length);
        sine(sin, work, length);
        double xc = dot(x, cos, length);
        double xs = dot(x, sin, length);
        double cc = dot(cos, cos, length);
        double cs = dot(cos, sin, length);
        double ss = length - cc;
        double determinant = cc * ss - cs * cs;
        boolean fullRank = determinant > MIN_RANK * length * length / 4;
        cosAmplitude = (float) (fullRank ? (xc * ss - xs * cs) / determinant : xc / length);
        sinAmplitude = (float) (fullRank ? (xs * cc - xc * cs) / determinant : xs / length);
        Vectors.addScaled(x, -cosAmplitude, cos, -sinAmplitude, sin, length);
    }

    /**
     * Subtracts a steady line whose frequency is known to a tenth of a bin, after one Gauss-Newton step on it, and then
     * what a steady change of its amplitude and phase explains. Returns its mean square.
     */
    double refineAndRemove(float[] x, int length, double frequency) {
        if (Kernels.fits(x.length, length)) {
            return nativeRefineAndRemove(x, length, frequency);
        }
        remove(x, length, frequency, 0);
        combine(work, sinAmplitude, cos, -cosAmplitude, sin, length);
        Vectors.multiply(work, work, time, length);
        double pull = dot(x, work, length);
        double power = ((double) cosAmplitude * cosAmplitude + (double) sinAmplitude * sinAmplitude) / 2;
        double step = pull / (2 * Math.PI * power * Math.pow(length, 3) / 12);
        if (Math.abs(step) * length < 0.5) {
            Vectors.addScaled(x, cosAmplitude, cos, sinAmplitude, sin, length);
            remove(x, length, frequency + step, 0);
        }
        combine(work, 1f / length, time, 0, time, length);
        Vectors.addConstant(work, -0.5f, length);
        Vectors.multiply(cos, cos, work, length);
        Vectors.multiply(sin, sin, work, length);
        float perSquare = 24f / length;
        Vectors.addScaled(
                x,
                (float) -dot(x, cos, length) * perSquare,
                cos,
                (float) -dot(x, sin, length) * perSquare,
                sin,
                length);
        return ((double) cosAmplitude * cosAmplitude + (double) sinAmplitude * sinAmplitude) / 2;
    }

    /** The Hann window, until the next call. */
    float[] hann(int length) {
        if (length != hannLength) {
            hannLength = length;
            combine(work, 1f / length, time, 0, time, length);
            chirpAndWrap(work, 0, time, length);
            cosine(hann, work, length);
            Vectors.blend(hann, -0.5f, 0, hann, length);
            Vectors.addConstant(hann, 0.5f, length);
        }
        return hann;
    }

    private double dot(float[] u, float[] v, int length) {
        Vectors.multiply(work, u, v, length);
        return Sums.of(work, 0, length);
    }

    private static float wrap(double cycles) {
        return (float) (cycles - Math.rint(cycles));
    }

    /** y = a u + b v. */
    private static void combine(float[] y, float a, float[] u, float b, float[] v, int length) {
        for (int i = 0; i < length; i++) {
            y[i] = a * u[i] + b * v[i];
        }
    }

    /** Adds {@code chirp} t² to the phases and wraps them to ±0.5. */
    private static void chirpAndWrap(float[] cycles, float chirp, float[] t, int length) {
        for (int i = 0; i < length; i++) {
            float phase = cycles[i] + chirp * t[i] * t[i];
            cycles[i] = phase - ((phase + ROUNDER) - ROUNDER);
        }
    }

    /** For phases within ±0.5 cycles, to 6e-6. */
    private static void sine(float[] y, float[] cycles, int length) {
        for (int i = 0; i < length; i++) {
            float r = cycles[i];
            float s = r * r;
            y[i] = r * (6.283054f + s * (-41.33112f + s * (81.36544f + s * (-74.470604f + s * 32.76815f))));
        }
    }

    /** For phases within ±0.5 cycles, to 1e-6. */
    private static void cosine(float[] y, float[] cycles, int length) {
        for (int i = 0; i < length; i++) {
            float s = cycles[i] * cycles[i];
            y[i] = 0.9999992f
                    + s * (-19.73898f + s * (64.92866f + s * (-85.271576f + s * (58.790268f - s * 21.070705f))));
        }
    }

    private static native void nativeRemoveTrend(float[] x, int length);

    private static native void nativeRemove(float[] x, int from, int length, double frequency, double chirp);

    private static native double nativeRefineAndRemove(float[] x, int length, double frequency);
}
