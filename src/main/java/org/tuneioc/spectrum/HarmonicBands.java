package org.tuneioc.spectrum;

/**
 * Finds how far the longitudinal bands reach from the revolution harmonics. They are measured, not assumed: a pickup
 * that is well centred has none, and then a tune near the integer is left alone.
 */
final class HarmonicBands {
    private static final float KEEP = 1 - 1f / 16;

    /** Such a sum has this many times the independent looks that it holds. */
    private static final double INDEPENDENCE = 1 + KEEP;

    /** The band is sought within this many of its expected widths, held to these limits in tune. */
    private static final double WIDTHS = 4;

    private static final double LEAST_ZONE = 0.01;
    private static final double MOST_ZONE = 0.06;
    private static final double MOST_EXTENT = 0.12;

    private static final double PRESENT = 4;
    private static final double TAIL = 2;

    /** The inner half of the zone has at least this share of the outer half's height. A sideband there has less. */
    private static final double CENTRED = 0.7;

    /** The tail goes on under the noise. */
    private static final double MARGIN = 1.2;

    private static final double SHRINK_PER_WINDOW = 2e-4;

    /** In tune, to each side of a harmonic; 0 without a band. */
    double extent;

    private final Overview sum = new Overview();
    private double zone;

    void reset() {
        sum.clear();
        extent = 0;
    }

    /** The part of {@link #extent} that is surely no slope of the noise floor. */
    double core() {
        return Math.min(extent, 1.5 * zone);
    }

    /** How far from a harmonic a band of this rms width is sought. */
    static double zone(double expectedWidth) {
        return Math.max(LEAST_ZONE, Math.min(MOST_ZONE, WIDTHS * expectedWidth));
    }

    /** The expected width is the band's rms, in tune. */
    void update(Overview window, double expectedWidth) {
        sum.accumulate(window, KEEP);
        zone = zone(expectedWidth);
        int half = (int) Math.ceil(zone / 2 / Overview.CELL_WIDTH);
        int first = 0;
        while (first < 2 * half && sum.looks[first] < 0.1) {
            first++;
        }
        if (first == 2 * half || window.looks(0, 2 * half) == 0) {
            return;
        }
        int middle = first + half;
        boolean present =
                isAbove(first, middle, PRESENT) && height(first, middle) > CENTRED * height(middle, middle + half);
        extent = Math.max(extent - SHRINK_PER_WINDOW, present ? MARGIN * foot(middle) * Overview.CELL_WIDTH : 0);
    }

    /** The first cell from here at which the band has sunk into the noise, or at which something else rises. */
    private int foot(int from) {
        double lowest = height(from - 2, from + 1);
        int cell = from;
        while (cell * Overview.CELL_WIDTH < MOST_EXTENT && isAbove(cell - 1, cell + 2, TAIL)) {
            double height = height(cell - 1, cell + 2);
            if (height > 2 * lowest && cell * Overview.CELL_WIDTH > zone) {
                return (int) ((cell - 2) / MARGIN);
            }
            lowest = Math.min(lowest, height);
            cell++;
        }
        return cell + 1;
    }

    private boolean isAbove(int from, int to, double significance) {
        return Noise.exceeds(INDEPENDENCE * sum.excess(from, to), INDEPENDENCE * sum.looks(from, to), significance);
    }

    private double height(int from, int to) {
        return sum.excess(from, to) / Math.max(1e-3, sum.looks(from, to));
    }
}
