package org.tuneioc.spectrum;

import org.tuneioc.Internal;

/**
 * What one channel shows of the empty ring: a floor, and the lines on it, at the pickup's frequencies. A plain holder,
 * which the signal thread fills or reads on request and then hands to another thread.
 */
@Internal
public final class Background {
    public static final int POINTS = 4096;
    public static final int MAX_LINES = 128;

    /** How much of the empty ring it averages; 0 means that there is no background, and nothing else counts. */
    public double seconds;

    /** The end of the latest window of empty ring that it holds, on the source's clock. */
    public long learnedNanos;

    public double bandLowHz;
    public double bandHighHz;
    public double sampleRateHz;

    /** The reciprocal of the length of the windows that it was learned from. */
    public double resolutionHz;

    /** Without the lines, in counts squared per hertz, in equal parts of the band from its low edge. All above 0. */
    public final float[] density = new float[POINTS];

    public int lines;
    public final double[] lineHz = new double[MAX_LINES];

    /** The mean square, in counts squared. */
    public final double[] linePower = new double[MAX_LINES];

    /** The centre of a point of {@link #density}. */
    public double frequencyHz(double point) {
        return bandLowHz + (point + 0.5) * (bandHighHz - bandLowHz) / POINTS;
    }

    public void copyFrom(Background other) {
        seconds = other.seconds;
        learnedNanos = other.learnedNanos;
        bandLowHz = other.bandLowHz;
        bandHighHz = other.bandHighHz;
        sampleRateHz = other.sampleRateHz;
        resolutionHz = other.resolutionHz;
        System.arraycopy(other.density, 0, density, 0, POINTS);
        lines = other.lines;
        System.arraycopy(other.lineHz, 0, lineHz, 0, lines);
        System.arraycopy(other.linePower, 0, linePower, 0, lines);
    }
}
