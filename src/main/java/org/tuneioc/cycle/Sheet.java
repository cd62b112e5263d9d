package org.tuneioc.cycle;

import java.util.Arrays;
import org.tuneioc.signal.Reason;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.Vectors;

/** Folded spectra summed by time in the cycle: of one cycle, or of a whole stack. Reused; its rows only grow. */
final class Sheet {
    static final int MAX_CELLS = 512;
    static final int MAX_ROWS = 1280;

    /** A sideband that needs a stack shows in no less. */
    static final long FINEST_STEP_NANOS = 4_000_000;

    /** The cells of a row, in rising tune. */
    record Axis(double firstTune, double cellWidth, int cells) {
        static final Axis NONE = new Axis(0, 1, 0);

        double tuneAt(double cell) {
            return firstTune + cell * cellWidth;
        }

        double cellOf(double tune) {
            return (tune - firstTune) / cellWidth;
        }
    }

    /** Whitened power less its mean on noise, which is the looks. Those are its variance too. */
    final float[][] excess = new float[MAX_ROWS][];

    final float[][] looks = new float[MAX_ROWS][];

    /** Why a row has no looks, if it has none. */
    final Reason[] faults = new Reason[MAX_ROWS];

    Axis axis = Axis.NONE;
    long stepNanos = FINEST_STEP_NANOS;
    int rows;

    /** The narrowest and the widest sideband that was expected, in tune. */
    double leastWidth;

    double mostWidth;

    /** Whether any of it was whitened without a background. */
    boolean lacksBackground;

    // The latest row's windows, at their own resolution.
    private final float[] finePower = new float[FoldedSpectrum.MAX_CELLS];
    private final float[] fineLooks = new float[FoldedSpectrum.MAX_CELLS];
    private int fineCells;
    private double fineFirstTune;
    private double fineWidth;

    void clear() {
        rows = 0;
        stepNanos = FINEST_STEP_NANOS;
        leastWidth = Double.POSITIVE_INFINITY;
        mostWidth = 0;
        lacksBackground = false;
        Arrays.fill(finePower, 0);
        Arrays.fill(fineLooks, 0);
    }

    /** Adds empty rows. */
    void extend(int count) {
        for (; rows < count; rows++) {
            if (excess[rows] == null) {
                excess[rows] = new float[MAX_CELLS];
                looks[rows] = new float[MAX_CELLS];
            }
            Arrays.fill(excess[rows], 0);
            Arrays.fill(looks[rows], 0);
            faults[rows] = Reason.NO_DATA;
        }
    }

    /** Takes the windows in their order. A change of the search range drops those before it. */
    void add(long sinceStartNanos, long windowNanos, FoldedSpectrum spectrum, LineWatch lines) {
        if (spectrum.cells != fineCells || spectrum.firstTune != fineFirstTune || spectrum.cellWidth != fineWidth) {
            clear();
            fineCells = spectrum.cells;
            fineFirstTune = spectrum.firstTune;
            fineWidth = spectrum.cellWidth;
            axis = new Axis(spectrum.tuneAt((group() - 1) / 2.0), fineWidth * group(), fineCells / group());
        }
        if (sinceStartNanos / stepNanos >= rows) {
            settle();
        }
        while (sinceStartNanos / stepNanos >= MAX_ROWS || stepNanos < 0.99 * windowNanos) {
            settle();
            widen();
        }
        extend((int) (sinceStartNanos / stepNanos) + 1);
        Reason fault = spectrum.fault;
        faults[rows - 1] = fault == null ? Reason.OUT_OF_BAND : fault;
        if (fault == null) {
            lines.addUnmasked(spectrum, finePower, fineLooks);
            leastWidth = Math.min(leastWidth, spectrum.sidebandWidth);
            mostWidth = Math.max(mostWidth, spectrum.sidebandWidth);
            lacksBackground |= !lines.hasBackground;
        }
    }

    /** Ends the cycle, and keeps the whole rows before this time. */
    void cut(long untilNanos) {
        settle();
        rows = (int) Math.min(rows, untilNanos / stepNanos);
    }

    private int group() {
        return Math.max(1, (fineCells + MAX_CELLS - 1) / MAX_CELLS);
    }

    private void settle() {
        int group = group();
        for (int cell = 0; rows > 0 && cell < axis.cells; cell++) {
            for (int fine = cell * group; fine < (cell + 1) * group; fine++) {
                excess[rows - 1][cell] += finePower[fine] - fineLooks[fine];
                looks[rows - 1][cell] += fineLooks[fine];
            }
        }
        Arrays.fill(finePower, 0);
        Arrays.fill(fineLooks, 0);
    }

    private void widen() {
        for (int row = 1; row < rows; row++) {
            Vectors.addScaled(excess[row / 2], 1, excess[row], MAX_CELLS);
            Vectors.addScaled(looks[row / 2], 1, looks[row], MAX_CELLS);
            Arrays.fill(excess[row], 0);
            Arrays.fill(looks[row], 0);
            faults[row / 2] = faults[row];
        }
        rows = (rows + 1) / 2;
        stepNanos *= 2;
    }
}
