package org.tuneioc.cycle;

/**
 * One plane's results in a cycle that has ended.
 *
 * @param whole whether it was seen up to the next one's start
 * @param tune the smoothed tune, where it was reliable
 * @param reliablePercent of the time in which the ring was not known to be empty; NaN if there was none
 */
record Cycle(
        long id,
        long startNanos,
        long endNanos,
        long windowNanos,
        boolean whole,
        F0Programme programme,
        Curve tune,
        Curve sigma,
        double reliablePercent) {}
