/* The native method of spectrum.Notches. */
#include "glue.h"

/* The vector that begins this many lanes earlier. */
INLINE vec delayed(vec before, vec now, int lanes)
{
    return __builtin_shuffle(before, now, LANE + LANES - lanes);
}

/*
 * Within a vector, a pole p acts as the product of 1 + (pz)^s for s = 1, 2, 4..., which needs no feedback. What the
 * last two outputs before it contribute is added afterwards.
 */
KERNEL(void, spectrum_Notches, nativeFilter, jfloatArray x_, jint length, jfloat twice_cosine, jfloat once, jfloat twice)
{
    WRITE(x);
    vec from_last = ZERO, from_second = ZERO;
    double response = 1, earlier = 0;
    for (int lane = 0; lane < LANES; lane++) {
        double next = once * response - twice * earlier;
        from_last[lane] = (float)next;
        from_second[lane] = (float)(-twice * response);
        earlier = response;
        response = next;
    }
    /* The sum and the product of both poles' powers, by s. */
    float sums[LANES], products[LANES];
    double sum = once, product = twice;
    UNROLLED (int s = 1; s < LANES; s *= 2) {
        sums[s] = (float)sum;
        products[s] = (float)product;
        sum = sum * sum - 2 * product;
        product *= product;
    }
    vec before = ZERO, out = ZERO;
    EACH_VECTOR(0, length,
        vec now = load(x + i, n);
        vec v = now - twice_cosine * delayed(before, now, 1) + delayed(before, now, 2);
        UNROLLED (int s = 1; s < LANES; s *= 2)
            v += sums[s] * delayed(ZERO, v, s) + (2 * s < LANES ? products[s] * delayed(ZERO, v, 2 * s) : ZERO);
        out = v + from_second * out[LANES - 2] + from_last * out[LANES - 1];
        before = now;
        store(x + i, out, n););
}
