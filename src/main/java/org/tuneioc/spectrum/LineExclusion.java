package org.tuneioc.spectrum;

/** Finds the strongest steady lines that are not revolution harmonics, and takes them out of a window's samples. */
final class LineExclusion {
    /** Over the mean of its surroundings. Noise reaches this once in 1e6 bins, and a sideband is its own surroundings. */
    private static final double MIN_PROMINENCE = 16;

    /** In bins of the window's own length: half the main lobe of the Hann window, with a margin. */
    private static final int LOBE = 3;

    private static final int SURROUNDINGS = 24;
    private static final int MAX_CANDIDATES = 32;

    private final SineFit fit;
    private final PowerTransform transform;

    LineExclusion(SineFit fit, PowerTransform transform) {
        this.fit = fit;
        this.transform = transform;
    }

    void removeStrongest(int lines, SampleWindow window, NyquistZone zone) {
        int length = window.count();
        int size = Vectors.ceilPowerOfTwo(length);
        System.arraycopy(window.samples, 0, transform.input, 0, length);
        fit.taper(transform.input, length);
        transform.run(length, size, zone.inverted);
        float[] power = transform.power;
        int bins = size / 2;
        int lobe = (int) Math.ceil((double) LOBE * size / length);
        int removed = 0;
        float ceiling = Float.POSITIVE_INFINITY;
        for (int tried = 0; tried < MAX_CANDIDATES && removed < lines; tried++) {
            int peak = highestBelow(ceiling, power, bins);
            if (peak < 0) {
                return;
            }
            ceiling = power[peak];
            double frequency = zone.start + (peak + offset(power, peak)) / size;
            if (standsOut(power, bins, peak, lobe, MIN_PROMINENCE) && !isHarmonic(frequency, window)) {
                fit.refineAndRemove(window.samples, length, frequency);
                removed++;
            }
        }
    }

    private static int highestBelow(float ceiling, float[] power, int bins) {
        int best = -1;
        float highest = 0;
        for (int bin = 2; bin < bins - 1; bin++) {
            float value = power[bin];
            if (value > highest && value < ceiling && value >= power[bin - 1] && value > power[bin + 1]) {
                best = bin;
                highest = value;
            }
        }
        return best;
    }

    /** The top of a parabola through the logarithms. */
    private static double offset(float[] power, int peak) {
        double left = Math.log((power[peak - 1] + Float.MIN_NORMAL) / (double) power[peak]);
        double right = Math.log((power[peak + 1] + Float.MIN_NORMAL) / (double) power[peak]);
        return (left - right) / (2 * (left + right));
    }

    /** Judged against the quieter side, so that two lines close together are both found. */
    static boolean standsOut(float[] power, int bins, int peak, int lobe, double prominence) {
        int span = Math.min(SURROUNDINGS, bins / 4);
        double below =
                peak - lobe - span < 0 ? Double.POSITIVE_INFINITY : Vectors.sum(power, peak - lobe - span, peak - lobe);
        double above = peak + lobe + span >= bins
                ? Double.POSITIVE_INFINITY
                : Vectors.sum(power, peak + lobe + 1, peak + lobe + span + 1);
        return power[peak] > prominence * Math.min(below, above) / span;
    }

    /** What is left of a harmonic when f0 is slightly off. One that sweeps through many bins is no narrow line. */
    private static boolean isHarmonic(double frequency, SampleWindow window) {
        int length = window.count();
        double turnsPerSample = window.turnsPerSample(0, length);
        double harmonic = Math.rint(frequency / turnsPerSample);
        double sweep = Math.abs(harmonic * window.growth(0, length)) * length / 2;
        return sweep * length < LOBE && Math.abs(frequency - harmonic * turnsPerSample) * length < LOBE;
    }
}
