/* The native methods of kernel.Sums. */
#include "glue.h"

/* Longer sums go on in double precision. */
#define PIECE 1024

KERNEL(jdouble, kernel_Sums, nativeOf, jfloatArray x_, jint from, jint to)
{
    READ(x);
    double total = 0;
    while (from < to) {
        int end = from + least(PIECE, to - from);
        vec chains[4] = {0};
        for (; from + 4 * LANES <= end; from += 4 * LANES)
            UNROLLED (int k = 0; k < 4; k++)
                chains[k] += load(x + from + k * LANES, LANES);
        total += sum_of(chains[0] + chains[1] + (chains[2] + chains[3]) + partial_sums(x, from, end));
        from = end;
    }
    return total;
}

/* Lane k is the sum of the k-th group, of a size that is a power of two. */
INLINE vec even_groups(const float *x, int size, int squared)
{
    vec parts[16];
    UNROLLED (int k = 0; k < size; k++) {
        parts[k] = load(x + k * LANES, LANES);
        parts[k] *= squared ? parts[k] : splat(1);
    }
    if (size >= LANES) {
        UNROLLED (int k = 0; k < LANES; k++) {
            parts[k] = parts[k * size / LANES];
            UNROLLED (int more = 1; more < size / LANES; more++)
                parts[k] += parts[k * size / LANES + more];
        }
        return sums_of(parts);
    }
    UNROLLED (int left = size / 2; left > 0; left /= 2)
        UNROLLED (int k = 0; k < left; k++)
            parts[k] = pair_sums(parts[2 * k], parts[2 * k + 1]);
    return parts[0];
}

KERNEL(void, kernel_Sums, nativeGroups, jfloatArray x_, jint length, jint size, jfloatArray sums_)
{
    READ(x);
    WRITE(sums);
    long group = 0;
    for (; size == 2 && (group + LANES) * 2 <= length; group += LANES)
        store(sums + group, even_groups(x + 2 * group, 2, 0), LANES);
    for (; size == 4 && (group + LANES) * 4 <= length; group += LANES)
        store(sums + group, even_groups(x + 4 * group, 4, 0), LANES);
    for (; group * size < length; group++)
        sums[group] = sum_of(partial_sums(x + group * size, 0, least(size, (int)(length - group * size))));
}

KERNEL(void, kernel_Sums, nativeBetween, jfloatArray x_, jintArray edges_, jint count, jfloatArray sums_)
{
    READ(x);
    READ_INTS(edges);
    WRITE(sums);
    for (int k = 0; k < count; k++)
        sums[k] = sum_of(partial_sums(x, edges[k], edges[k + 1]));
}

KERNEL(void, kernel_Sums, nativeMeanSquares, jfloatArray x_, jint cells, jfloatArray means_)
{
    READ(x);
    WRITE(means);
    long cell = 0;
    for (; cell + LANES <= cells; cell += LANES)
        store(means + cell, even_groups(x + 16 * cell, 16, 1) / 16, LANES);
    for (; cell < cells; cell++) {
        vec sum = ZERO;
        EACH_VECTOR(16 * cell, 16 * cell + 16, sum += load(x + i, n) * load(x + i, n););
        means[cell] = sum_of(sum) / 16;
    }
}

KERNEL(void, kernel_Sums, nativeMovingMeans, jfloatArray x_, jint count, jint span, jfloatArray means_)
{
    READ(x);
    WRITE(means);
    EACH_VECTOR(0, count,
        vec sum = load(x + i, n);
        for (int k = 1; k < span; k++)
            sum += load(x + i + k, n);
        store(means + i, sum / (float)span, n););
}
