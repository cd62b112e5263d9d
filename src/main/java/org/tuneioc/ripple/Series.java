package org.tuneioc.ripple;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * One stretch's tunes, slot by slot. Frequencies are in cycles per slot.
 *
 * @param weights in proportion to the reciprocal variances; 0 for an empty slot
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Series(double[] values, double[] weights) {
    /** Of the transform, which is padded so that little of a line is lost between two points. */
    static final int SIZE = 4 * Stretch.MOST_SLOTS;

    static final int POINTS = SIZE / 2;

    private static final DoubleFFT_1D FFT = new DoubleFFT_1D(SIZE);

    Series copy() {
        return new Series(values.clone(), weights);
    }

    int windows() {
        return (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
    }

    /** The reciprocal variance of a sine's fitted amplitude, if all that the series holds is white noise. */
    double information() {
        double total = 0;
        double scatter = Double.MIN_NORMAL;
        for (int i = 0; i < values.length; i++) {
            total += weights[i];
            scatter += weights[i] * values[i] * values[i];
        }
        return total / 2 * windows() / scatter;
    }

    /** Adds to each point the squared amplitude of the sine that fits there, times a factor. */
    void addSpectrum(double[] sum, double factor) {
        double[] padded = new double[SIZE];
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            padded[i] = weights[i] * values[i];
            total += weights[i];
        }
        FFT.realForward(padded);
        double scale = 4 * factor / (total * total);
        for (int point = 1; point < POINTS; point++) {
            sum[point] +=
                    scale * (padded[2 * point] * padded[2 * point] + padded[2 * point + 1] * padded[2 * point + 1]);
        }
    }

    /** Fits a sine, subtracts it, and returns its squared amplitude. */
    double removeSine(double frequency) {
        double[] cos = new double[values.length];
        double[] sin = new double[values.length];
        double stepCos = Math.cos(2 * Math.PI * frequency);
        double stepSin = Math.sin(2 * Math.PI * frequency);
        double cc = 0;
        double cs = 0;
        double ss = 0;
        double yc = 0;
        double ys = 0;
        for (int i = 0; i < values.length; i++) {
            cos[i] = i == 0 ? 1 : cos[i - 1] * stepCos - sin[i - 1] * stepSin;
            sin[i] = i == 0 ? 0 : sin[i - 1] * stepCos + cos[i - 1] * stepSin;
            cc += weights[i] * cos[i] * cos[i];
            cs += weights[i] * cos[i] * sin[i];
            ss += weights[i] * sin[i] * sin[i];
            yc += weights[i] * values[i] * cos[i];
            ys += weights[i] * values[i] * sin[i];
        }
        double determinant = cc * ss - cs * cs;
        if (!(determinant > 0.01 * cc * ss)) {
            return 0;
        }
        double a = (yc * ss - ys * cs) / determinant;
        double b = (ys * cc - yc * cs) / determinant;
        for (int i = 0; i < values.length; i++) {
            values[i] -= a * cos[i] + b * sin[i];
        }
        return a * a + b * b;
    }
}
