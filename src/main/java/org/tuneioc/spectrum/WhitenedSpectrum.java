package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.Internal;

/** One window's band over its noise floor, not folded. Where it has too many values, neighbours are averaged. */
@Internal
public final class WhitenedSpectrum {
    public static final int MAX_VALUES = 8192;

    /** Batch after batch, in rising pickup frequency. Noise is 1, and a bin that is masked is NaN. */
    public final float[] power = new float[MAX_VALUES];

    /** Of each batch, at its centre. */
    public final double[] revolutionHz = new double[Periodogram.MAX_BATCHES / 8];

    public int batches;

    /** In each batch; 0 if the window has a fault. */
    public int bins;

    /** The centre of bin 0. */
    public double firstHz;

    public double binHz;

    /** Independent looks in one value: under 1 if the transform was padded or tapered. */
    public double looksPerBin;

    /** The rms width to which the transform and the bins widen a pure line. */
    public double lineWidthHz;

    /** Whether a background of the empty ring went into the floor and the masks. */
    public boolean hasBackground;

    /** The floor in equal parts of the band, in any unit; NaN if there are no bins. */
    public final float[] floor = new float[64];

    void clear() {
        bins = 0;
        batches = 0;
        Arrays.fill(floor, Float.NaN);
    }

    void fill(Periodogram spectrum, Bins band, double lobeBins) {
        int count = band.end - band.first;
        batches = spectrum.batches;
        if (batches > revolutionHz.length) {
            clear();
            return;
        }
        int room = MAX_VALUES / batches;
        int group = (count + room - 1) / room;
        bins = count / group;
        binHz = band.binHz * group;
        firstHz = band.frequencyHz(band.first + (group - 1) / 2.0);
        looksPerBin = group * spectrum.efficiency / band.padding;
        lineWidthHz = Math.hypot(lobeBins * band.resolutionHz(), binHz / Math.sqrt(12));
        band.findRuns();
        for (int batch = 0; batch < batches; batch++) {
            revolutionHz[batch] = spectrum.turnsPerSample[batch] * spectrum.size * band.binHz;
            whiten(spectrum.power, batch * spectrum.bins(), band, group, batch * bins);
            for (int run = 1; run < band.runs; run += 2) {
                int from = Math.min(bins, (band.edges[run] - band.first) / group);
                int to = Math.min(bins, (band.edges[run + 1] - band.first + group - 1) / group);
                Arrays.fill(power, batch * bins + from, batch * bins + to, Float.NaN);
            }
        }
        for (int part = 0; part < floor.length; part++) {
            floor[part] = 1 / band.gain[band.first + (int) ((part + 0.5) * count / floor.length)];
        }
    }

    private void whiten(float[] raw, int offset, Bins band, int group, int at) {
        float[] gain = band.gain;
        int first = band.first;
        if (group == 1) {
            for (int bin = 0; bin < bins; bin++) {
                power[at + bin] = raw[offset + first + bin] * gain[first + bin];
            }
            return;
        }
        for (int bin = 0; bin < bins; bin++) {
            float sum = 0;
            for (int i = first + bin * group; i < first + (bin + 1) * group; i++) {
                sum += raw[offset + i] * gain[i];
            }
            power[at + bin] = sum / group;
        }
    }
}
