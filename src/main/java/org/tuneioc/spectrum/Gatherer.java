package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Sums;

/** Sums windows in their own bins, which is cheap, and moves the sum to the background's grid when it is needed. */
final class Gatherer {
    /** Bins that have moved by less than this, as with a clock that wavers, are still the same. */
    private static final double SAME_BINS = 0.05;

    /** Keeps a stopband, or samples that are all zero, from a density of 0. */
    private static final float LEAST_SHARE = 1e-12f;

    private final BandAverage average;
    private final float[] resampled = new float[Background.POINTS];
    private float[] sum = new float[0];
    private int first;
    private int end;
    private double startHz;
    private double binHz;
    private double resolutionHz;
    private double seconds;

    /** Since the average was cleared. */
    int windows;

    Gatherer(BandAverage average) {
        this.average = average;
    }

    void clear() {
        average.clear();
        seconds = 0;
        windows = 0;
    }

    /** Takes a window of one batch, with the lines that were subtracted from it. */
    void add(Periodogram spectrum, Bins bins, LineExclusion lines) {
        if (bins.first != first || Math.abs(bins.frequencyHz(end) - (startHz + end * binHz)) > SAME_BINS * binHz) {
            flush();
        }
        if (seconds == 0) {
            sum = Vectors.atLeast(sum, spectrum.total.length);
            Arrays.fill(sum, 0, spectrum.bins(), 0);
            first = bins.first;
            end = bins.end;
            startHz = bins.startHz;
            binHz = bins.binHz;
            resolutionHz = bins.resolutionHz();
        }
        double own = spectrum.efficiency / bins.resolutionHz();
        Vectors.addScaled(sum, (float) (own * spectrum.toDensity(binHz * spectrum.size)), spectrum.total, end);
        for (int line = 0; line < lines.removed; line++) {
            double at = bins.binOf(lines.frequencyHz[line]);
            if (at >= first && at < end - 1) {
                double density = own * lines.power[line] / binHz;
                sum[(int) at] += (float) (density * (1 - at % 1));
                sum[(int) at + 1] += (float) (density * (at % 1));
            }
        }
        seconds += own;
        windows++;
    }

    /** Brings the average up to date. */
    void flush() {
        if (seconds == 0) {
            return;
        }
        double start = (average.lowHz - startHz) / binHz + 0.5;
        BandAverage.resample(sum, first, end, start, average.stepHz / binHz, resampled, 0, resampled.length);
        Vectors.blend(resampled, (float) (1 / seconds), 0, resampled, resampled.length);
        double least = LEAST_SHARE * Sums.of(resampled, 0, resampled.length) / resampled.length;
        Vectors.addConstant(resampled, (float) Math.max(Float.MIN_NORMAL, least), resampled.length);
        average.add(resampled, seconds, resolutionHz, Double.MAX_VALUE);
        seconds = 0;
    }
}
