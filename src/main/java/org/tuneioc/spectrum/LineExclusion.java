package org.tuneioc.spectrum;

import org.tuneioc.kernel.Peaks;
import org.tuneioc.kernel.PowerSpectra;
import org.tuneioc.kernel.Sums;

/**
 * Takes steady lines that are not revolution harmonics out of a window's samples: as many of the strongest as the user
 * asks for, and those that cannot be the tune and would leak far.
 */
final class LineExclusion {
    /** Over the mean of its surroundings. Noise reaches this once in 1e6 bins, and a sideband is its own surroundings. */
    private static final double MIN_PROMINENCE = 16;

    /** In bins of the window's own length: half the main lobe of the Hann window, with a margin. */
    private static final int LOBE = 3;

    private static final int SURROUNDINGS = 24;
    private static final int MAX_CANDIDATES = 32;

    private static final int MAX_LINES = 12;

    /** An unwanted line is removed from this height over the floor, if its leakage also reaches this far in tune. */
    private static final double LEAST_HEIGHT = 50;

    private static final double LEAST_REACH = 0.003;

    /** After a search that found no such line, as when what leaks is a band, this many windows go without. */
    private static final int REST_WINDOWS = 16;

    /** The lines that the latest window lost, with their mean squares. */
    int removed;

    final double[] frequencyHz = new double[MAX_LINES];
    final double[] power = new double[MAX_LINES];

    private final SineFit fit;
    private final PowerSpectra transform;
    private final Unwanted unwanted;
    private final int[] peaks = new int[MAX_CANDIDATES];

    private float[] batch = new float[0];
    private float[] tapered = new float[0];

    /** The mean square from which an unwanted line is removed; infinite while none is expected. */
    private double leastPower = Double.POSITIVE_INFINITY;

    private boolean removedUnwanted;
    private int resting;

    LineExclusion(SineFit fit, PowerSpectra transform, Unwanted unwanted) {
        this.fit = fit;
        this.transform = transform;
        this.unwanted = unwanted;
    }

    /**
     * Decides whether the next window is searched for unwanted lines.
     *
     * @param height of the highest one left in this window, over the floor, had it been one transform
     * @param floorPower the mean square of a line as high as the floor
     */
    void expect(double height, double floorPower, double turns) {
        double least = Math.max(LEAST_HEIGHT, Math.pow(LEAST_REACH * turns, 2));
        resting = leastPower < Double.POSITIVE_INFINITY && !removedUnwanted ? REST_WINDOWS : Math.max(0, resting - 1);
        boolean expected = removedUnwanted || (height > least && resting == 0);
        leastPower = expected ? least / 2 * floorPower : Double.POSITIVE_INFINITY;
    }

    /** Unwanted lines count towards the number asked for. */
    void remove(int lines, SampleWindow window, NyquistZone zone) {
        removed = 0;
        removedUnwanted = false;
        batch = Vectors.atLeast(batch, Vectors.ceilPowerOfTwo(window.count()) / 2 + 1);
        tapered = Vectors.atLeast(tapered, batch.length);
        if (lines == 0 && leastPower == Double.POSITIVE_INFINITY) {
            return;
        }
        int length = window.count();
        int size = Vectors.ceilPowerOfTwo(length);
        transform.run(window.samples, 0, length, 1, fit.hann(length), size, zone.inverted, batch, tapered);
        int bins = size / 2;
        int lobe = (int) Math.ceil((double) LOBE * size / length);
        double leastHeight = leastPower * length * length / 8;
        int found = findPeaks(tapered, bins, lines > 0 ? 0 : (float) leastHeight, peaks);
        for (int rank = 0; rank < found && removed < MAX_LINES; rank++) {
            int peak = peaks[rank];
            double frequency = zone.start + (peak + offset(tapered, peak)) / size;
            double lineHz = frequency * window.sampleRateHz();
            boolean leaks = tapered[peak] > leastHeight && unwanted.includes(lineHz);
            if ((leaks || removed < lines)
                    && standsOut(tapered, bins, peak, lobe, MIN_PROMINENCE)
                    && !isHarmonic(frequency, window)) {
                frequencyHz[removed] = lineHz;
                power[removed++] = fit.refineAndRemove(window.samples, length, frequency);
                removedUnwanted |= leaks;
            }
        }
    }

    /** Lists the highest local maxima above a level in one pass, the highest first, and says how many there are. */
    static int findPeaks(float[] power, int bins, float level, int[] peaks) {
        int found = 0;
        float toBeat = level;
        for (int bin = 2; (bin = Peaks.firstAbove(power, bin, bins - 1, toBeat)) < bins - 1; bin++) {
            float value = power[bin];
            if (value >= power[bin - 1] && value > power[bin + 1]) {
                found = Math.min(found + 1, peaks.length);
                int rank = found - 1;
                for (; rank > 0 && power[peaks[rank - 1]] < value; rank--) {
                    peaks[rank] = peaks[rank - 1];
                }
                peaks[rank] = bin;
                toBeat = found == peaks.length ? power[peaks[found - 1]] : level;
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
                peak - lobe - span < 0 ? Double.POSITIVE_INFINITY : Sums.of(power, peak - lobe - span, peak - lobe);
        double above = peak + lobe + span >= bins
                ? Double.POSITIVE_INFINITY
                : Sums.of(power, peak + lobe + 1, peak + lobe + span + 1);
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
