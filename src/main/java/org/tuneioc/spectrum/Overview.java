package org.tuneioc.spectrum;

import java.util.Arrays;

/**
 * A window's whitened spectrum, folded coarsely over every distance from the nearest harmonic, whatever the search
 * range. Only known spurs are left out. Anything that the beam makes stands still here during a ramp.
 */
final class Overview {
    static final int CELLS = 200;
    static final double CELL_WIDTH = 0.5 / CELLS;

    /** Power above the noise. */
    final float[] excess = new float[CELLS];

    final float[] looks = new float[CELLS];

    static int cellOf(double tune) {
        return (int) Math.min(CELLS - 1, Math.abs(tune - Math.rint(tune)) / CELL_WIDTH);
    }

    void clear() {
        Arrays.fill(excess, 0);
        Arrays.fill(looks, 0);
    }

    void fold(Periodogram spectrum, Bins bins) {
        clear();
        float perBin = (float) (spectrum.efficiency / bins.padding);
        for (int batch = 0; batch < spectrum.batches; batch++) {
            double binsPerCell = spectrum.turnsPerSample[batch] * spectrum.size * CELL_WIDTH;
            double origin = bins.startHz / bins.binHz;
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
        return Vectors.sum(excess, Math.max(0, from), Math.min(CELLS, to));
    }

    double looks(int from, int to) {
        return Vectors.sum(looks, Math.max(0, from), Math.min(CELLS, to));
    }
}
