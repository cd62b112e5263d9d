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
    private final int[] peaks = new int[MAX_CANDIDATES];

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
        int found = findPeaks(power, bins, peaks);
        for (int rank = 0; rank < found && removed < lines; rank++) {
            int peak = peaks[rank];
            if (standsOut(power, bins, peak, lobe, MIN_PROMINENCE)) {
                double frequency = zone.start + (peak + offset(power, peak)) / size;
                if (!isHarmonic(frequency, window)) {
                    fit.refineAndRemove(window.samples, length, frequency);
                    removed++;
                }
            }
        }
    }

    /** Lists the highest local maxima in one pass, the highest first, and says how many there are. */
    static int findPeaks(float[] power, int bins, int[] peaks) {
        int found = 0;
        float toBeat = 0;
        for (int bin = 2; bin < bins - 1; bin++) {
            float value = power[bin];
            if (value > toBeat && value >= power[bin - 1] && value > power[bin + 1]) {
                found = Math.min(found + 1, peaks.length);
                int rank = found - 1;
                for (; rank > 0 && power[peaks[rank - 1]] < value; rank--) {
                    peaks[rank] = peaks[rank - 1];
                }
                peaks[rank] = bin;
                toBeat = found == peaks.length ? power[peaks[found - 1]] : 0;
            }
        }
        return found;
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
