/* The native methods of kernel.Peaks and kernel.Ranks. */
#include <math.h>

#include "glue.h"

INLINE unsigned found(ivec mask, int n)
{
    return bits(n == LANES ? mask : mask & (LANE < n));
}

KERNEL(jint, kernel_Peaks, nativeHighest, jfloatArray x_, jint from, jint to, jfloat level)
{
    READ(x);
    float top = top_in(x, from, to, level);
    if (top > level)
        EACH_VECTOR(from, to,
            unsigned lanes = found(load(x + i, n) == top, n);
            if (lanes)
                return (jint)i + __builtin_ctz(lanes););
    return -1;
}

KERNEL(jint, kernel_Peaks, nativeFirstAbove, jfloatArray x_, jint from, jint to, jfloat level)
{
    READ(x);
    EACH_VECTOR(from, to,
        unsigned lanes = found(load(x + i, n) > level, n);
        if (lanes)
            return (jint)i + __builtin_ctz(lanes););
    return to;
}

KERNEL(jint, kernel_Peaks, nativeMaxima, jfloatArray x_, jint from, jint to, jfloat level, jintArray places_)
{
    READ(x);
    WRITE_INTS(places);
    int count = 0;
    EACH_VECTOR(from, to,
        vec own = load(x + i, n);
        ivec maximum = (own > level) & (own > load(x + i - 1, n)) & (own >= load(x + i + 1, n));
        for (unsigned lanes = found(maximum, n); lanes; lanes &= lanes - 1)
            places[count++] = (jint)i + __builtin_ctz(lanes););
    return count;
}

/* Floats rise as these do, and each is the other's inverse. */
static int32_t order_of(float value)
{
    int32_t raw;
    memcpy(&raw, &value, sizeof raw);
    return raw < 0 ? raw ^ INT32_MAX : raw;
}

static float value_of(int64_t order)
{
    int32_t raw = (int32_t)(order < 0 ? order ^ INT32_MAX : order);
    float value;
    memcpy(&value, &raw, sizeof value);
    return value;
}

static float count_up_to(const float *x, int length, float limit)
{
    ivec count = {0};
    EACH_VECTOR(0, length, count -= padded(load(x + i, n), n, NAN) <= limit;);
    return sum_of(floats(count));
}

/*
 * Halves the range of values until just rank + 1 of them are up to its middle. Counting has no branch to mispredict,
 * which sorting has at every step. With `between`, returns the mean of that rank and the next.
 */
KERNEL(jfloat, kernel_Ranks, nativeSelect, jfloatArray x_, jint length, jint rank, jboolean between)
{
    READ(x);
    vec below = splat(-INFINITY);
    EACH_VECTOR(0, length, below = higher(-padded(load(x + i, n), n, NAN), below););
    int64_t low = order_of(-top_of(below));
    int64_t high = order_of(top_in(x, 0, length, -INFINITY));
    float wanted = (float)rank + 1;
    float count = (float)length;
    while (low < high && count != wanted) {
        int64_t middle = (low + high) >> 1;
        float there = count_up_to(x, length, value_of(middle));
        low = there < wanted ? middle + 1 : low;
        high = there < wanted ? high : middle;
        count = there < wanted ? count : there;
    }
    float limit = value_of(high);
    vec above = below = splat(-INFINITY);
    EACH_VECTOR(0, length,
        vec v = padded(load(x + i, n), n, NAN);
        below = higher(choose(v <= limit, v, splat(-INFINITY)), below);
        above = higher(choose(v > limit, -v, splat(-INFINITY)), above););
    return between && count == wanted ? (top_of(below) - top_of(above)) / 2 : top_of(below);
}
