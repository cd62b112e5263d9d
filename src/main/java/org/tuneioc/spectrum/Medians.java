package org.tuneioc.spectrum;

import java.util.Arrays;

/** Medians of short arrays, without allocation. */
final class Medians {
    private final double[] sorted;
    private int count;

    Medians(int capacity) {
        sorted = new double[capacity];
    }

    double of(double[] values, int from, int to) {
        count = 0;
        for (int i = from; i < to; i++) {
            insert(values[i]);
        }
        return median();
    }

    /** The median of each value's neighbours; near an end, of the last whole neighbourhood. */
    void running(double[] values, int length, int reach, double[] result) {
        int span = Math.min(length, 2 * reach + 1);
        Arrays.fill(result, 0, length, of(values, 0, span));
        for (int next = span; next < length; next++) {
            int leaving = Arrays.binarySearch(sorted, 0, count, values[next - span]);
            System.arraycopy(sorted, leaving + 1, sorted, leaving, --count - leaving);
            insert(values[next]);
            result[next - reach] = median();
        }
        Arrays.fill(result, Math.max(0, length - reach), length, median());
    }

    private void insert(double value) {
        double plain = value + 0.0; // binary search tells -0.0 from 0.0
        int at = count++;
        for (; at > 0 && sorted[at - 1] > plain; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = plain;
    }

    private double median() {
        return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }
}
