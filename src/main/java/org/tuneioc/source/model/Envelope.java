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

    private Envelope() {}

    /**
     * Writes the real and the imaginary part at evenly spaced places.
     *
     * @param beyond how far the first place lies beyond that pulse
     */
    static void fill(float[] out, int places, long key, long pulse, double beyond, double spacing) {
        // The nearest pulses, the oldest first. Unlike an array, these stay in registers.
        float re0 = 0;
        float re1 = 0;
        float re2 = 0;
        float re3 = 0;
        float re4 = 0;
        float im0 = 0;
        float im1 = 0;
        float im2 = 0;
        float im3 = 0;
        float im4 = 0;
        int newest = -PULSES;
        for (int place = 0; place < places; place++) {
            int steps = (int) (beyond * STEPS + place * spacing * STEPS);
            while (newest < steps / STEPS) {
                long hash = Gaussians.hash(key, pulse + ++newest);
                re0 = re1;
                re1 = re2;
                re2 = re3;
                re3 = re4;
                re4 = Gaussians.deviate(hash, 0);
                im0 = im1;
                im1 = im2;
                im2 = im3;
                im3 = im4;
                im4 = Gaussians.deviate(hash, 1);
            }
            int row = (steps & (STEPS - 1)) * PULSES;
            out[2 * place] = weighed(row, re0, re1, re2, re3, re4);
            out[2 * place + 1] = weighed(row, im0, im1, im2, im3, im4);
        }
    }

    private static float weighed(int row, float a, float b, float c, float d, float e) {
        return WEIGHTS[row] * a
                + WEIGHTS[row + 1] * b
                + WEIGHTS[row + 2] * c
                + WEIGHTS[row + 3] * d
                + WEIGHTS[row + 4] * e;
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
