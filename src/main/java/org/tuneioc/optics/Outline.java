package org.tuneioc.optics;

/**
 * A first look at a sideband: the bell that best matches the logarithm of its profile.
 *
 * @param logLevel by cell
 * @param width rms, in tune
 * @param significance in standard deviations
 * @param wide whether it reaches well beyond a pure line, so that a line on top of it can be told from it
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Outline(Profile profile, double[] logLevel, double width, double significance, boolean wide) {
    /** A pure line reaches this many of its rms widths. */
    static final double LINE_REACH = 3;

    /** The bell is (1 - x²)², which ends this many rms widths from its centre. */
    private static final double BELL_REACH = Math.sqrt(7);

    private static final double WIDE_LINES = 8;
    private static final double SIGNIFICANT = 5;

    static Outline of(Profile profile) {
        double[] logLevel = new double[Profile.CELLS];
        for (int cell = 0; cell < Profile.CELLS; cell++) {
            logLevel[cell] = profile.logLevel(cell);
        }
        Outline outer = scan(profile, logLevel, profile.cellsTo(LINE_REACH * profile.lineWidth()) + 1);
        return outer.significance > SIGNIFICANT && outer.width > WIDE_LINES * profile.lineWidth()
                ? outer
                : scan(profile, logLevel, 0);
    }

    /** Leaves out the cells that are nearer to the centre than {@code first}. */
    private static Outline scan(Profile profile, double[] logLevel, int first) {
        double widest = Profile.CENTRE * profile.cellWidth() / BELL_REACH;
        var best = new Outline(profile, logLevel, profile.lineWidth(), 0, false);
        for (double width = Math.max(profile.lineWidth(), profile.cellWidth()); width < widest; width *= 1.25) {
            double match = 0;
            double norm = 0;
            int reach = profile.cellsTo(BELL_REACH * width);
            for (int d = first; d <= reach; d++) {
                double bell = bell(d * profile.cellWidth() / width);
                double above = profile.looks()[Profile.CENTRE + d];
                double below = d == 0 ? 0 : profile.looks()[Profile.CENTRE - d];
                match += bell * (above * logLevel[Profile.CENTRE + d] + below * logLevel[Profile.CENTRE - d]);
                norm += bell * bell * (above + below);
            }
            if (match > best.significance * Math.sqrt(norm)) {
                best = new Outline(profile, logLevel, width, match / Math.sqrt(norm), first > 0);
            }
        }
        return best;
    }

    private static double bell(double widths) {
        double rest = Math.max(0, 1 - widths * widths / (BELL_REACH * BELL_REACH));
        return rest * rest;
    }
}
