package org.tuneioc.source.model;

/**
 * A complex Gaussian process of unit power with a Gaussian spectrum: evenly spaced Gaussian pulses with random
 * amplitudes. Position is counted in pulses, so the speed at which it is read sets the spectrum's width.
 */
final class Envelope {
    private static final double PULSE_SIGMA = 0.75;
    private static final int PULSES = 5;
    private static final int STEPS = 512;
    private static final float[] WEIGHTS = weights();

    /** Pulses per second for each hertz of rms width. */
    static final double PULSES_PER_CYCLE = 2 * Math.sqrt(2) * Math.PI * PULSE_SIGMA;

    float re;
    float im;

    private final float[] pulsesRe = new float[PULSES];
    private final float[] pulsesIm = new float[PULSES];
    private long key;
    private long first;

    void select(long process, long pulse) {
        key = process;
        first = pulse - PULSES;
        for (int i = 0; i < PULSES; i++) {
            shift();
        }
    }

    /** Sets {@link #re} and {@link #im}. Positions must not fall. */
    void moveTo(long pulse, double beyond) {
        int steps = (int) (beyond * STEPS);
        while (first < pulse + steps / STEPS) {
            shift();
        }
        int row = (steps & (STEPS - 1)) * PULSES;
        float sumRe = 0;
        float sumIm = 0;
        for (int i = 0; i < PULSES; i++) {
            sumRe += WEIGHTS[row + i] * pulsesRe[i];
            sumIm += WEIGHTS[row + i] * pulsesIm[i];
        }
        re = sumRe;
        im = sumIm;
    }

    private void shift() {
        for (int i = 1; i < PULSES; i++) {
            pulsesRe[i - 1] = pulsesRe[i];
            pulsesIm[i - 1] = pulsesIm[i];
        }
        long hash = Gaussians.hash(key, ++first);
        pulsesRe[PULSES - 1] = Gaussians.deviate(hash, 0);
        pulsesIm[PULSES - 1] = Gaussians.deviate(hash, 1);
    }

    private static float[] weights() {
        float[] weights = new float[STEPS * PULSES];
        double scale = 1 / Math.sqrt(2 * Math.sqrt(Math.PI) * PULSE_SIGMA);
        for (int i = 0; i < weights.length; i++) {
            int step = i / PULSES;
            double distance = (i % PULSES - (PULSES - 2) / 2.0 - (double) step / STEPS) / PULSE_SIGMA;
            weights[i] = (float) (scale * Math.exp(-distance * distance / 2));
        }
        return weights;
    }
}
