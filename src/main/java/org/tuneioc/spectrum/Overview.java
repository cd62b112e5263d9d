package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Sums;

/**
 * A window's whitened spectrum, folded coarsely over every distance from the nearest harmonic, whatever the search
 * range. Only known spurs are left out. Anything that the beam makes stands still here during a ramp.
 */
final class Overview {
    static final int CELLS = 200;
    static final double CELL_WIDTH = 0.5 / CELLS;

    /** The native code reads and writes whole vectors past the ends of its two scratch arrays. */
    private static final int SPARE = 32;

    /** Power above the noise. */
    final float[] excess = new float[CELLS];

    final float[] looks = new float[CELLS];

    private float[] scratch = new float[0];

    static int cellOf(double tune) {
        return (int) Math.min(CELLS - 1, Math.abs(tune - Math.rint(tune)) / CELL_WIDTH);
    }

    void clear() {
        Arrays.fill(excess, 0);
        Arrays.fill(looks, 0);
    }

    void fold(Periodogram spectrum, Bins bins) {
        float perBin = (float) (spectrum.efficiency / bins.padding);
        double origin = bins.startHz / bins.binHz;
        if (spectrum.fitsNatively(bins)) {
            scratch = scratch.length < 2 * bins.gain.length + SPARE ? new float[2 * bins.gain.length + SPARE] : scratch;
            nativeFold(
                    spectrum.power,
                    spectrum.size,
                    spectrum.batches,
                    spectrum.turnsPerSample,
                    bins.gain,
                    bins.hidden,
                    bins.first,
                    bins.end,
                    origin,
                    perBin,
                    excess,
                    looks,
                    scratch);
            return;
        }
        clear();
        for (int batch = 0; batch < spectrum.batches; batch++) {
            double binsPerCell = spectrum.turnsPerSample[batch] * spectrum.size * CELL_WIDTH;
            long step = (long) ((origin + bins.first) / binsPerCell);
            int phase = (int) (step % (2 * CELLS));
            int offset = batch * spectrum.bins();
            for (int bin = bins.first; bin < bins.end; phase = phase == 2 * CELLS - 1 ? 0 : phase + 1) {
                int to = (int) Math.min(bins.end, ++step * binsPerCell - origin + 1);
                float power = 0;
                int used = 0;
                for (; bin < to; bin++) {
                    if ((bins.hidden[bin] & Bins.SPUR) == 0) {
                        power += spectrum.power[offset + bin] * bins.gain[bin];
                        used++;
                    }
                }
                int cell = phase < CELLS ? phase : 2 * CELLS - 1 - phase;
                excess[cell] += perBin * (power - used);
                looks[cell] += perBin * used;
            }
        }
    }

    /** Puts back the lines that were subtracted: the other plane must know of them, to tell its crosstalk. */
    void restore(LineExclusion lines, Periodogram spectrum, Bins bins, double revolutionHz) {
        for (int line = 0; line < lines.removed; line++) {
            int bin = bins.nearest(lines.frequencyHz[line]);
            if (bin >= 0 && (bins.hidden[bin] & Bins.SPUR) == 0) {
                double height = spectrum.heightOfLine(lines.power[line]) * bins.gain[bin];
                excess[cellOf(lines.frequencyHz[line] / revolutionHz)] += (float) height;
            }
        }
    }

    /** Becomes a moving sum in which each window counts this much of the next. */
    void accumulate(Overview window, float keep) {
        for (int cell = 0; cell < CELLS; cell++) {
            boolean faded = looks[cell] < 1e-6f;
            excess[cell] = (faded ? 0 : keep * excess[cell]) + window.excess[cell];
            looks[cell] = (faded ? 0 : keep * looks[cell]) + window.looks[cell];
        }
    }

    double excess(int from, int to) {
        return Sums.of(excess, Math.max(0, from), Math.min(CELLS, to));
    }

    double looks(int from, int to) {
        return Sums.of(looks, Math.max(0, from), Math.min(CELLS, to));
    }

    private static native void nativeFold(
            float[] power,
            int size,
            int batches,
            double[] turnsPerSample,
            float[] gain,
            byte[] hidden,
            int first,
            int end,
            double origin,
            float perBin,
            float[] excess,
            float[] looks,
            float[] scratch);
}
