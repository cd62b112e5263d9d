package org.tuneioc.spectrum;

import java.util.Arrays;

/** The bins of a window's spectrum that lie in band: their frequencies, their floor, and which are left out. */
final class Bins {
    /** A bin that holds a line which is known not to come from the beam. */
    static final byte SPUR = 1;

    /** A bin that is left out for any other cause. */
    static final byte MASKED = 2;

    /** The band runs from this bin to before {@link #end}. */
    int first;

    int end;

    /** The pickup's frequency at bin 0. */
    double startHz;

    double binHz;

    /** Bins per independent look: above 1 if the transform was padded. */
    double padding;

    /** The reciprocal of the floor of one batch. */
    float[] gain = new float[0];

    /** 0 for a bin that is used. */
    byte[] hidden = new byte[0];

    /** Where runs of used and of hidden bins begin, in turn, and where the last ends. The first may be empty. */
    int[] edges = new int[0];

    int runs;

    private byte[] zeros = new byte[0];

    void layOut(Periodogram spectrum, NyquistZone zone, double sampleRateHz) {
        int size = spectrum.size;
        // The bins at the zone's edges are real, and one of them has lost its power with the trend.
        int guard = size / spectrum.batchLength;
        first = (int) Math.max(guard, Math.round((zone.low - zone.start) * size));
        end = (int) Math.min(size / 2 - guard, Math.round((zone.high - zone.start) * size)) + 1;
        startHz = zone.start * sampleRateHz;
        binHz = sampleRateHz / size;
        padding = (double) size / spectrum.batchLength;
        gain = Vectors.atLeast(gain, spectrum.total.length);
        if (hidden.length < gain.length) {
            hidden = new byte[gain.length];
            zeros = new byte[gain.length];
            edges = new int[gain.length + 2];
        }
        Arrays.fill(hidden, 0, spectrum.bins(), (byte) 0);
    }

    double binOf(double frequencyHz) {
        return (frequencyHz - startHz) / binHz;
    }

    /** -1 outside the band. */
    int nearest(double frequencyHz) {
        double bin = Math.rint(binOf(frequencyHz));
        return bin >= first && bin < end ? (int) bin : -1;
    }

    double frequencyHz(double bin) {
        return startHz + bin * binHz;
    }

    /** The width of an independent look. */
    double resolutionHz() {
        return binHz * padding;
    }

    /** Leaves out every bin whose centre is in this range, or the nearest if there is none. */
    void hide(double lowHz, double highHz, byte cause) {
        double middle = Math.rint(binOf((lowHz + highHz) / 2));
        int from = (int) Math.max(first, Math.min(middle, Math.ceil(binOf(lowHz))));
        int last = (int) Math.min(end - 1, Math.max(middle, Math.floor(binOf(highHz))));
        for (int bin = from; bin <= last; bin++) {
            hidden[bin] |= cause;
        }
    }

    boolean isMostlyHidden() {
        int used = 0;
        for (int bin = first; bin < end; bin++) {
            used += hidden[bin] == 0 ? 1 : 0;
        }
        return 2 * used < end - first;
    }

    /** Brings {@link #edges} and {@link #runs} up to date. */
    void findRuns() {
        edges[0] = first;
        runs = 0;
        for (int bin = first; bin < end; edges[++runs] = bin) {
            if (runs % 2 == 0) {
                int used = Arrays.mismatch(hidden, bin, end, zeros, bin, end);
                bin = used < 0 ? end : bin + used;
            } else {
                while (bin < end && hidden[bin] != 0) {
                    bin++;
                }
            }
        }
    }
}
