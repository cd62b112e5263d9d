package org.tuneioc.kernel;

import static org.tuneioc.kernel.Kernels.fits;
import static org.tuneioc.kernel.Kernels.pays;

/** Searches of a range for what lies above a level. NaN is above nothing. */
public final class Peaks {
    private Peaks() {}

    /** The first place of the highest value; -1 if none is above the level. */
    public static int highest(float[] x, int from, int to, float level) {
        if (pays(x.length, from, to)) {
            return nativeHighest(x, from, to, level);
        }
        int best = -1;
        float top = level;
        for (int i = from; i < to; i++) {
            if (x[i] > top) {
                top = x[i];
                best = i;
            }
        }
        return best;
    }

    /** The highest value, or the level if none is above it. */
    public static float top(float[] x, int from, int to, float level) {
        int best = highest(x, from, to, level);
        return best < 0 ? level : x[best];
    }

    /** The end of the range if there is none. */
    public static int firstAbove(float[] x, int from, int to, float level) {
        if (from < to && !(x[from] > level) && pays(x.length, from, to)) {
            return nativeFirstAbove(x, from, to, level);
        }
        int i = from;
        while (i < to && !(x[i] > level)) {
            i++;
        }
        return Math.min(i, to);
    }

    /**
     * Lists the local maxima in order, and says how many there are. Of a flat top, the first place counts.
     *
     * @param places has room for every second place of the range
     */
    public static int maxima(float[] x, int from, int to, float level, int[] places) {
        if (from < to && fits(x.length, from - 1L, to + 1L) && fits(places.length, (to - from + 1) / 2)) {
            return nativeMaxima(x, from, to, level, places);
        }
        int count = 0;
        for (int i = from; i < to; i++) {
            if (x[i] > level && x[i] > x[i - 1] && x[i] >= x[i + 1]) {
                places[count++] = i;
            }
        }
        return count;
    }

    private static native int nativeHighest(float[] x, int from, int to, float level);

    private static native int nativeFirstAbove(float[] x, int from, int to, float level);

    private static native int nativeMaxima(float[] x, int from, int to, float level, int[] places);
}
