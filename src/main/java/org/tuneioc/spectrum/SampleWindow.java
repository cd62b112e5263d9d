package org.tuneioc.spectrum;

import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Reason;

/** One window's consecutive samples, with the count of turns along them. Reused; its buffers only grow. */
public final class SampleWindow {
    public static final int MIN_SAMPLES = 64;
    public static final int MAX_SAMPLES = 1 << 20;

    /** Turns are noted at fixed sample numbers, so that they do not depend on where blocks begin. */
    private static final int KNOT_SPACING = 32;

    public long startNanos;
    public long endNanos;
    public boolean cycleStart;
    public boolean afterGap;
    public @Nullable Reason fault;

    /** Whatever the fault says. */
    public boolean clipped;

    /** How many of the samples came while the beam gate said that the ring is empty. */
    public int emptySamples;

    float[] samples = new float[0];
    private float[] otherSamples = new float[0];
    private double[] turnsAtKnot = new double[0];
    private int count;
    private double turns;
    private double seconds;

    /** Empties the window, which will hold at most {@code length} samples. */
    public void begin(int length) {
        samples = Vectors.atLeast(samples, length);
        if (turnsAtKnot.length < samples.length / KNOT_SPACING + 1) {
            turnsAtKnot = new double[samples.length / KNOT_SPACING + 1];
        }
        count = 0;
        turns = 0;
        seconds = 0;
        fault = null;
        clipped = false;
        emptySamples = 0;
    }

    /**
     * Adds samples that continue the previous ones.
     *
     * @param turnsPerSample f0 over the sample rate, at the first of them
     * @param growth by how much that grows with each sample
     */
    public void append(float[] source, int from, int length, double rateHz, double turnsPerSample, double growth) {
        System.arraycopy(source, from, samples, count, length);
        for (int knot = count / KNOT_SPACING + 1; knot * KNOT_SPACING <= count + length; knot++) {
            double offset = knot * KNOT_SPACING - count;
            turnsAtKnot[knot] = turns + offset * (turnsPerSample + growth * offset / 2);
        }
        turns += length * (turnsPerSample + growth * length / 2);
        seconds += length / rateHz;
        count += length;
    }

    /** Keeps the other channel's samples for the same times as the next {@link #append}. */
    public void appendOther(float[] source, int from, int length) {
        otherSamples = Vectors.atLeast(otherSamples, samples.length);
        System.arraycopy(source, from, otherSamples, count, length);
    }

    /** Makes this the other channel's window. */
    public void swapChannels() {
        float[] own = samples;
        samples = otherSamples;
        otherSamples = own;
    }

    public int count() {
        return count;
    }

    double sampleRateHz() {
        return count / seconds;
    }

    /** The mean over a stretch of samples. */
    double turnsPerSample(int from, int to) {
        return (turnsAt(to) - turnsAt(from)) / (to - from);
    }

    /** By how much the turns per sample grow with each sample, over a stretch of two or more. */
    double growth(int from, int to) {
        int middle = (from + to) / 2;
        return (turnsPerSample(middle, to) - turnsPerSample(from, middle)) * 2 / (to - from);
    }

    private double turnsAt(int sample) {
        int knot = sample / KNOT_SPACING;
        int before = knot * KNOT_SPACING;
        if (sample == before) {
            return turnsAtKnot[knot];
        }
        int after = Math.min(before + KNOT_SPACING, count);
        double next = after == count ? turns : turnsAtKnot[knot + 1];
        return turnsAtKnot[knot] + (next - turnsAtKnot[knot]) * (sample - before) / (after - before);
    }
}
