package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Kernels;

/** Filters the longitudinal bands out of a copy of the samples, since their swells would hide an impulse. */
final class Notches {
    /** The share of a band's power that is left. */
    static final double LEFT = 0.03;

    /** With more harmonics in band, their swells average out. */
    private static final int MOST = 4;

    /** A notch is half way down at this many times the band's reach, and at most this many radians per sample. */
    private static final double WIDTH = 1.5;

    private static final double WIDEST = 0.4;

    private float[] filtered = new float[0];
    private double turnsPerSample;
    private double firstHarmonic;
    private int count;
    private double radius;

    /** The reach is to each side of a harmonic, in tune; with 0 there are no notches. */
    void place(NyquistZone zone, double turnsPerSample, double reach) {
        this.turnsPerSample = turnsPerSample;
        firstHarmonic = Math.ceil(zone.low / turnsPerSample - reach);
        double harmonics = Math.floor(zone.high / turnsPerSample + reach) - firstHarmonic + 1;
        count = reach > 0 && harmonics <= MOST ? (int) harmonics : 0;
        radius = 1 - Math.min(WIDEST, WIDTH * 2 * Math.PI * reach * turnsPerSample);
    }

    boolean any() {
        return count > 0;
    }

    void reserve(int length) {
        filtered = Vectors.atLeast(filtered, length);
    }

    /** Returns the samples themselves if there is no notch. */
    float[] apply(float[] x, int length) {
        if (!any()) {
            return x;
        }
        System.arraycopy(x, 0, filtered, 0, length);
        for (int notch = 0; notch < count; notch++) {
            double twiceCosine = 2 * Math.cos(2 * Math.PI * (firstHarmonic + notch) * turnsPerSample);
            filter(filtered, length, (float) twiceCosine);
        }
        // The filter needs this long to settle.
        Arrays.fill(filtered, 0, (int) Math.min(length / 16.0, 2 / (1 - radius)), 0);
        return filtered;
    }

    private void filter(float[] x, int length, float twiceCosine) {
        float once = (float) radius * twiceCosine;
        float twice = (float) (radius * radius);
        if (Kernels.fits(x.length, length)) {
            nativeFilter(x, length, twiceCosine, once, twice);
            return;
        }
        float x1 = 0;
        float x2 = 0;
        float y1 = 0;
        float y2 = 0;
        for (int i = 0; i < length; i++) {
            float x0 = x[i];
            float y0 = x0 - twiceCosine * x1 + x2 - twice * y2 + once * y1;
            x[i] = y0;
            x2 = x1;
            x1 = x0;
            y2 = y1;
            y1 = y0;
        }
    }

    private static native void nativeFilter(float[] x, int length, float twiceCosine, float once, float twice);
}
