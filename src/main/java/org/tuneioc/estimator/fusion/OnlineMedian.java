package org.tuneioc.estimator.fusion;

import java.util.Arrays;
import org.tuneioc.settings.Parameter;

/** The median of the latest values. A larger window fills by one value at a time, so the delay never jumps up. */
final class OnlineMedian {
    static final int CAPACITY = (int) Parameter.MEDIAN_WINDOW.range().high();

    private final double[] ring = new double[CAPACITY];
    private final double[] sorted = new double[CAPACITY];
    private int oldest;
    private int count;

    void clear() {
        count = 0;
    }

    /** Takes a value that is not NaN, and returns the median of the last {@code window}. */
    double add(double value, int window) {
        while (count >= window) {
            int leaving = Arrays.binarySearch(sorted, 0, count, ring[oldest]);
            System.arraycopy(sorted, leaving + 1, sorted, leaving, --count - leaving);
            oldest = (oldest + 1) % CAPACITY;
        }
        ring[(oldest + count) % CAPACITY] = value;
        int found = Arrays.binarySearch(sorted, 0, count, value);
        int at = found < 0 ? -found - 1 : found;
        System.arraycopy(sorted, at, sorted, at + 1, count++ - at);
        sorted[at] = value;
        return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }
}
