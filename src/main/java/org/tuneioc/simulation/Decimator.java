package org.tuneioc.simulation;

import org.tuneioc.signal.Band;

/** A polyphase bandpass decimator: a linear-phase filter of which only every so-manieth output is computed. */
final class Decimator {
    /** The filter's delay, in output samples. */
    static final int DELAY = 24;

    private static final int TAPS_PER_PHASE = 2 * DELAY + 1;

    /** Half the Hamming window's transition, over the output rate. */
    private static final double SKIRT = 1.65 / (2 * DELAY);

    /** {@code taps[p][k]} weighs input p of a group in the output k groups later. */
    private final float[][] taps;

    /** The outputs to which the inputs so far have contributed, the next first. */
    private final float[] sums = new float[TAPS_PER_PHASE];

    private double noiseGain;

    /** The passband is flat to its edges, unless the Nyquist zone leaves no room for the skirts. */
    Decimator(Band band, double outputRateHz, int factor) {
        double zone = Math.floor((band.lowHz() + band.highHz()) / outputRateHz);
        double low = Math.max(zone / 2, band.lowHz() / outputRateHz - SKIRT) / factor;
        double high = Math.min((zone + 1) / 2, band.highHz() / outputRateHz + SKIRT) / factor;
        taps = new float[factor][TAPS_PER_PHASE];
        for (int phase = 0; phase < factor; phase++) {
            for (int k = 0; k < TAPS_PER_PHASE; k++) {
                double x = (k - DELAY) * factor - phase + factor - 1;
                double ideal = x == 0
                        ? 2 * (high - low)
                        : (Math.sin(2 * Math.PI * high * x) - Math.sin(2 * Math.PI * low * x)) / (Math.PI * x);
                double tap = x > DELAY * factor ? 0 : ideal * (0.54 + 0.46 * Math.cos(Math.PI * x / (DELAY * factor)));
                taps[phase][k] = (float) tap;
                noiseGain += tap * tap;
            }
        }
    }

    /** The share of white noise's power that reaches the output. */
    double noiseGain() {
        return noiseGain;
    }

    /** Takes as many inputs as the factor, and returns the output for the last of them, {@link #DELAY} groups ago. */
    float decimate(float[] group) {
        for (int phase = 0; phase < group.length; phase++) {
            Waves.addMultiple(sums, group[phase], taps[phase]);
        }
        float output = sums[0];
        System.arraycopy(sums, 1, sums, 0, TAPS_PER_PHASE - 1);
        sums[TAPS_PER_PHASE - 1] = 0;
        return output;
    }
}
