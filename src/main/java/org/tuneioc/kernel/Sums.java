package org.tuneioc.kernel;

import static org.tuneioc.kernel.Kernels.fits;
import static org.tuneioc.kernel.Kernels.pays;

/** Sums over ranges of an array. What is written must not be what is read. */
public final class Sums {
    /** The values in a cell of {@link #meanSquares}. */
    public static final int CELL = 16;

    /** Longer sums go on in double precision. */
    private static final int PIECE = 1024;

    private Sums() {}

    public static double of(float[] x, int from, int to) {
        if (pays(x.length, from, to)) {
            return nativeOf(x, from, to);
        }
        double total = 0;
        for (int at = from; at < to; at += PIECE) {
            total += ofPiece(x, at, Math.min(to, at + PIECE));
        }
        return total;
    }

    /** Sums consecutive groups of one size; the last may be smaller. */
    public static void groups(float[] x, int length, int size, float[] sums) {
        if (size == 1) {
            System.arraycopy(x, 0, sums, 0, length);
        } else if (size > 0 && fits(x.length, length) && fits(sums.length, (length + size - 1L) / size)) {
            nativeGroups(x, length, size, sums);
        } else {
            for (int group = 0, at = 0; at < length; group++, at += size) {
                sums[group] = ofPiece(x, at, Math.min(length, at + size));
            }
        }
    }

    /** Sums from each of {@code count} edges to the next, which must not be lower. */
    public static void between(float[] x, int[] edges, int count, float[] sums) {
        boolean fit = fits(sums.length, count);
        for (int k = 0; k < count; k++) {
            fit &= fits(x.length, edges[k], edges[k + 1]);
        }
        if (fit) {
            nativeBetween(x, edges, count, sums);
            return;
        }
        for (int k = 0; k < count; k++) {
            sums[k] = ofPiece(x, edges[k], edges[k + 1]);
        }
    }

    /** Of consecutive cells. */
    public static void meanSquares(float[] x, int cells, float[] means) {
        if (fits(x.length, (long) cells * CELL) && fits(means.length, cells)) {
            nativeMeanSquares(x, cells, means);
            return;
        }
        for (int cell = 0; cell < cells; cell++) {
            float even = 0;
            float odd = 0;
            for (int i = cell * CELL; i < (cell + 1) * CELL; i += 2) {
                even += x[i] * x[i];
                odd += x[i + 1] * x[i + 1];
            }
            means[cell] = (even + odd) / CELL;
        }
    }

    /** For each of {@code count} places, the mean of the short span that begins there. */
    public static void movingMeans(float[] x, int count, int span, float[] means) {
        if (span > 0 && fits(x.length, count + span - 1L) && fits(means.length, count)) {
            nativeMovingMeans(x, count, span, means);
            return;
        }
        for (int at = 0; at < count; at++) {
            means[at] = ofPiece(x, at, at + span) / span;
        }
    }

    /** Four chains, so that the additions overlap. */
    private static float ofPiece(float[] x, int from, int to) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int i = from;
        for (; i + 3 < to; i += 4) {
            a += x[i];
            b += x[i + 1];
            c += x[i + 2];
            d += x[i + 3];
        }
        for (; i < to; i++) {
            a += x[i];
        }
        return (a + b) + (c + d);
    }

    private static native double nativeOf(float[] x, int from, int to);

    private static native void nativeGroups(float[] x, int length, int size, float[] sums);

    private static native void nativeBetween(float[] x, int[] edges, int count, float[] sums);

    private static native void nativeMeanSquares(float[] x, int cells, float[] means);

    private static native void nativeMovingMeans(float[] x, int count, int span, float[] means);
}
