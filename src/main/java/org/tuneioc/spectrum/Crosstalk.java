package org.tuneioc.spectrum;

import java.util.Arrays;

/**
 * Tells the other plane's sidebands from this one's: at the same distance from the harmonics, they stand higher over the
 * noise in the other channel. That channel shows them long before their crosstalk could be taken for a tune here.
 */
final class Crosstalk {
    private static final float KEEP = 1 - 1f / 16;

    private static final int WIDEST = 4;

    /** Cells to each side of a line, a narrow sideband and a wide one. */
    private static final int[] REACHES = {0, 1, WIDEST};

    private static final double SIGNIFICANT = 4;

    /** By this factor the other channel is higher. What both see alike belongs to neither. */
    private static final double HIGHER = 1.3;

    /** In the average a window counts for at most this many standard deviations, so that a strong one leaves no trail. */
    private static final float MAX_SIGMAS = 8;

    /** By cell of the overview. */
    final boolean[] foreign = new boolean[Overview.CELLS];

    private final Overview ownSum = new Overview();
    private final Overview otherSum = new Overview();
    private final Overview ownLimited = new Overview();
    private final Overview otherLimited = new Overview();

    // Running sums, which stay level beyond both ends.
    private final double[] excessBefore = new double[Overview.CELLS + 1 + 2 * WIDEST];
    private final double[] looksBefore = new double[Overview.CELLS + 1 + 2 * WIDEST];

    void reset() {
        ownSum.clear();
        otherSum.clear();
        Arrays.fill(foreign, false);
    }

    /** Takes both channels' spectra of the same samples. One with a fault is empty. */
    void update(Overview own, Overview other) {
        for (int cell = 0; cell < Overview.CELLS; cell++) {
            float most = MAX_SIGMAS * (1 + (float) Math.sqrt(own.looks[cell]));
            float higher = own.excess[cell] > other.excess[cell] ? own.excess[cell] : other.excess[cell];
            float scale = higher > most ? most / higher : 1;
            ownLimited.excess[cell] = scale * own.excess[cell];
            ownLimited.looks[cell] = own.looks[cell];
            otherLimited.excess[cell] = scale * other.excess[cell];
            otherLimited.looks[cell] = other.looks[cell];
        }
        if (other.looks(0, Overview.CELLS) > 0) {
            ownSum.accumulate(ownLimited, KEEP);
            otherSum.accumulate(otherLimited, KEEP);
        }
        Arrays.fill(foreign, false);
        mark(ownSum, otherSum, 1 + KEEP);
        mark(own, other, 1);
        for (int cell = 0; cell < Overview.CELLS; cell++) {
            foreign[cell] = foreign[cell]
                    && !isHigher(own, other, cell, cell + 1, 1)
                    && !(isHigher(ownSum, otherSum, cell, cell + 1, 1 + KEEP)
                            && !isHigher(other, own, cell, cell + 1, 1));
        }
    }

    /** Marks one cell more than was found, for the tails. */
    private void mark(Overview own, Overview other, double independence) {
        double excessSum = 0;
        double looksSum = 0;
        for (int cell = 0; cell < Overview.CELLS; cell++) {
            excessSum += other.excess[cell];
            looksSum += other.looks[cell];
            excessBefore[WIDEST + cell + 1] = excessSum;
            looksBefore[WIDEST + cell + 1] = looksSum;
        }
        Arrays.fill(excessBefore, WIDEST + Overview.CELLS, excessBefore.length, excessSum);
        Arrays.fill(looksBefore, WIDEST + Overview.CELLS, looksBefore.length, looksSum);
        double least = 0.99 * SIGNIFICANT * SIGNIFICANT / independence;
        for (int reach : REACHES) {
            int margin = reach == 1 ? 2 : Math.max(1, reach);
            int step = Math.max(1, reach / 2);
            for (int cell = 0; (cell = nextHigh(cell, step, reach, least)) < Overview.CELLS; cell += step) {
                if (other.excess[cell] > 0 && isHigher(other, own, cell - reach, cell + reach + 1, independence)) {
                    Arrays.fill(foreign, Math.max(0, cell - margin), Math.min(Overview.CELLS, cell + margin + 1), true);
                }
            }
        }
    }

    /** A quick form of {@link #isHigher}, which noise seldom passes. */
    private int nextHigh(int from, int step, int reach, double least) {
        int cell = from;
        for (; cell < Overview.CELLS; cell += step) {
            double excess = excessBefore[WIDEST + cell + reach + 1] - excessBefore[WIDEST + cell - reach];
            double looks = looksBefore[WIDEST + cell + reach + 1] - looksBefore[WIDEST + cell - reach];
            if (excess * Math.abs(excess) > least * looks) {
                break;
            }
        }
        return cell;
    }

    private static boolean isHigher(Overview one, Overview another, int from, int to, double independence) {
        double excess = one.excess(from, to);
        double looks = one.looks(from, to);
        return looks > 0
                && Noise.exceeds(independence * excess, independence * looks, SIGNIFICANT)
                && excess * another.looks(from, to) >= HIGHER * another.excess(from, to) * looks;
    }
}
