/* The native method of kernel.Convolution. */
#include "glue.h"

#define MAX_COUNT 1024
#define MAX_REACH 512

/* Vectors that are summed at once, so that the additions overlap. */
#define CHAINS 4
#define BLOCK (CHAINS * LANES)

static int is_constant(const float *x, long from, long to)
{
    if (x[from] != x[to - 1])
        return 0;
    ivec differs = {0};
    EACH_VECTOR(from, to, differs |= padded(load(x + i, n), n, x[from]) != x[from];);
    return !bits(differs);
}

KERNEL(void, kernel_Convolution, nativeRun, jfloatArray x_, jint count, jfloatArray kernel_, jint reach, jfloatArray out_)
{
    READ(x);
    READ(kernel);
    WRITE(out);
    _Alignas(64) float room[MAX_REACH + MAX_COUNT + MAX_REACH + BLOCK];
    float *copy = room + MAX_REACH;
    memset(copy - reach, 0, (size_t)reach * sizeof *copy);
    memcpy(copy, x, (size_t)count * sizeof *copy);
    memset(copy + count, 0, (size_t)(reach + BLOCK) * sizeof *copy);
    float area = 2 * sum_of(partial_sums(kernel, 1, reach + 1)) + kernel[0];
    for (int at = 0; at < count; at += BLOCK) {
        /* The looks are level over long stretches, and outside the band everything is 0. */
        int constant = is_constant(copy, at - reach, at + BLOCK + reach);
        vec sums[CHAINS];
        UNROLLED (int k = 0; k < CHAINS; k++)
            sums[k] = (constant ? area : kernel[0]) * load(copy + at + k * LANES, LANES);
        for (long tap = constant ? 0 : reach; tap > 0; tap--)
            UNROLLED (int k = 0; k < CHAINS; k++) {
                const float *centre = copy + at + k * LANES;
                sums[k] += kernel[tap] * (load(centre - tap, LANES) + load(centre + tap, LANES));
            }
        UNROLLED (int k = 0; k < CHAINS; k++)
            store(out + at + k * LANES, sums[k], most(0, least(LANES, count - at - k * LANES)));
    }
}
