package org.tuneioc.kernel;

import java.util.Objects;

/** Medians and other ranks of values, which stay as they are. With a NaN among them any result may come. For one thread. */
public final class Ranks {
    /** The native code counts in floats. */
    private static final int MOST_NATIVE = 1 << 24;

    private float[] copy = new float[0];

    /** Afterwards no call with this many values allocates. */
    public void reserve(int length) {
        if (!Kernels.fits(MOST_NATIVE, length) && copy.length < length) {
            copy = new float[Math.max(length, 2 * copy.length)];
        }
    }

    /** The value of this rank, counted from 0. */
    public float select(float[] x, int length, int rank) {
        return find(x, length, rank, false);
    }

    public float median(float[] x, int length) {
        return find(x, length, (length - 1) / 2, length % 2 == 0);
    }

    private float find(float[] x, int length, int rank, boolean between) {
        Objects.checkIndex(rank, length);
        if (Kernels.fits(Math.min(MOST_NATIVE, x.length), length)) {
            return nativeSelect(x, length, rank, between);
        }
        reserve(length);
        System.arraycopy(x, 0, copy, 0, length);
        float value = partition(0, length - 1, rank);
        return between ? (value + partition(rank + 1, length - 1, rank + 1)) / 2 : value;
    }

    /** Hoare's selection, which leaves the higher values after the rank. */
    private float partition(int first, int last, int rank) {
        float[] x = copy;
        int low = first;
        int high = last;
        while (low < high) {
            float pivot = x[rank];
            int i = low;
            int j = high;
            while (i <= j) {
                while (x[i] < pivot) {
                    i++;
                }
                while (pivot < x[j]) {
                    j--;
                }
                if (i <= j) {
                    float swapped = x[i];
                    x[i++] = x[j];
                    x[j--] = swapped;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
        return x[rank];
    }

    private static native float nativeSelect(float[] x, int length, int rank, boolean between);
}
