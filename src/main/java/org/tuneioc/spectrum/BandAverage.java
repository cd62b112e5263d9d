package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.signal.Band;

/** A mean of spectral densities on the background's grid, which belongs to the band and not to any transform. */
final class BandAverage {
    static final int POINTS = Background.POINTS;

    /** In counts squared per hertz. */
    final float[] density = new float[POINTS];

    final double lowHz;
    final double stepHz;

    double seconds;

    /** The width of an independent look. */
    double resolutionHz;

    BandAverage(Band band) {
        lowHz = band.lowHz();
        stepHz = (band.highHz() - band.lowHz()) / POINTS;
    }

    void clear() {
        seconds = 0;
    }

    /** Adds another mean. With a memory, the older part is first cut down to it. */
    void add(float[] other, double otherSeconds, double otherResolutionHz, double memorySeconds) {
        seconds = Math.min(seconds, memorySeconds) + otherSeconds;
        float share = (float) (otherSeconds / seconds);
        Vectors.blend(density, 1 - share, share, other, POINTS);
        resolutionHz = otherResolutionHz;
    }

    double frequencyHz(double point) {
        return lowHz + (point + 0.5) * stepHz;
    }

    double pointOf(double frequencyHz) {
        return (frequencyHz - lowHz) / stepHz - 0.5;
    }

    /** The width of a pure line, in points: at least 1. */
    double lookPoints() {
        return Math.max(1, resolutionHz / stepHz);
    }

    /** The independent looks in the mean of this many neighbouring points. */
    double looks(double points) {
        return seconds * Math.max(points * stepHz, resolutionHz);
    }

    static int clamp(double point) {
        return (int) Math.max(0, Math.min(POINTS, Math.round(point)));
    }

    /**
     * Integrates one staircase over the steps of another, holding its ends beyond them.
     *
     * @param start where the first new step begins, counted in old steps from the beginning of step 0
     * @param width of a new step, in old ones
     */
    static void resample(float[] old, int first, int end, double start, double width, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            double low = start + (i - from) * width;
            double high = Math.min(end, low + width);
            low = Math.max(first, low);
            int step = (int) Math.min(end - 1, low);
            if (high <= step + 1) {
                out[i] = old[step];
                continue;
            }
            double sum = old[step] * (step + 1 - low);
            for (step++; step + 1 < high; step++) {
                sum += old[step];
            }
            out[i] = step < end ? (float) ((sum + old[step] * (high - step)) / (high - low)) : old[end - 1];
        }
    }

    /** {@code sums[i]} becomes the sum of the first i values. */
    static void accumulate(float[] values, double[] sums) {
        Arrays.fill(sums, 0, 1, 0);
        for (int i = 0; i < POINTS; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
    }

    /** The mean of the points within a reach of one, from their running sums. */
    static double around(double[] sums, int point, int reach) {
        int from = Math.max(0, point - reach);
        int to = Math.min(POINTS, point + reach + 1);
        return (sums[to] - sums[from]) / (to - from);
    }
}
