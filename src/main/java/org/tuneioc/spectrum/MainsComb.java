package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.kernel.Sums;

/**
 * Finds harmonics of the mains, which power supplies put on the beam of a large ring. They show only in windows long
 * enough to resolve them, as lines at whole multiples of 50 or 60 Hz from a revolution harmonic.
 */
final class MainsComb {
    private static final double[] MAINS_HZ = {50, 60};

    /** Teeth can be told from the gaps between them from this many looks apart. */
    private static final double MIN_SPACING_LOOKS = 3;

    private static final int MIN_SPACING_CELLS = 4;

    /** A tooth is this many times the higher of the gaps beside it, and than the floor. */
    private static final double CONTRAST = 3;

    /** A comb has this many teeth, and this many times as many as stand half way between them. */
    private static final int MIN_TEETH = 5;

    private static final int TEETH_PER_STRAY = 4;

    /** To each side, in looks. */
    private static final double TOOTH_LOOKS = 1.2;

    /** A tooth that is being subtracted does not show, so it is remembered for this many windows. */
    private static final int HOLD_WINDOWS = 32;

    private static final float KEEP = 0.75f;

    private final float[] power = new float[FoldedSpectrum.MAX_CELLS];
    private final float[] looks = new float[FoldedSpectrum.MAX_CELLS];
    private final int[] hold = new int[FoldedSpectrum.MAX_CELLS];
    private int cells;
    private double lookCells;
    private boolean resolved;

    void reset() {
        Arrays.fill(power, 0);
        Arrays.fill(looks, 0);
        Arrays.fill(hold, 0);
    }

    boolean isResolved() {
        return resolved;
    }

    boolean hides(int cell) {
        return resolved && hold[cell] > 0;
    }

    void update(FoldedSpectrum folded, double resolutionHz) {
        double cellHz = folded.cellWidth * folded.revolutionHz;
        resolved = MAINS_HZ[0] >= Math.max(MIN_SPACING_LOOKS * resolutionHz, MIN_SPACING_CELLS * cellHz);
        if (!resolved) {
            return;
        }
        cells = folded.cells;
        lookCells = Math.max(1, resolutionHz / cellHz);
        for (int cell = 0; cell < cells; cell++) {
            boolean faded = looks[cell] < 1e-9f;
            power[cell] = (faded ? 0 : KEEP * power[cell]) + folded.power[cell];
            looks[cell] = (faded ? 0 : KEEP * looks[cell]) + folded.looks[cell];
            hold[cell] = Math.max(0, hold[cell] - 1);
        }
        for (double mainsHz : MAINS_HZ) {
            double spacing = mainsHz / cellHz;
            for (int harmonic = 0; harmonic <= 1; harmonic++) {
                double origin = (harmonic - folded.firstTune) / folded.cellWidth;
                double first = origin - spacing * Math.floor(origin / spacing);
                int teeth = teeth(first, spacing, false);
                if (teeth >= MIN_TEETH && teeth >= TEETH_PER_STRAY * teeth(first + spacing / 2, spacing, false)) {
                    teeth(first, spacing, true);
                }
            }
        }
    }

    /** Counts the teeth that stand out, and on request hides them. */
    private int teeth(double first, double spacing, boolean hide) {
        int count = 0;
        for (double at = first; at < cells; at += spacing) {
            double gap = Math.max(1, Math.max(height(at - spacing / 2), height(at + spacing / 2)));
            if (height(at) > CONTRAST * gap) {
                count++;
                if (hide) {
                    double reach = TOOTH_LOOKS * lookCells;
                    Arrays.fill(hold, clamp(at - reach), clamp(at + reach + 1), HOLD_WINDOWS);
                }
            }
        }
        return count;
    }

    private double height(double cell) {
        int from = clamp(cell - lookCells / 2);
        int to = clamp(cell + lookCells / 2 + 1);
        return Sums.of(power, from, to) / Math.max(1e-6, Sums.of(looks, from, to));
    }

    private int clamp(double cell) {
        return (int) Math.max(0, Math.min(cells, Math.round(cell)));
    }
}
