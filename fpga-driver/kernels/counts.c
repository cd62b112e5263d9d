/* The native method of kernel.Counts. */
#include "glue.h"

UNPIN(Short)

typedef int16_t short_vec __attribute__((vector_size(2 * LANES)));

KERNEL(jboolean, kernel_Counts, nativeNarrow, jfloatArray x_, jint count, jshortArray shorts_)
{
    READ(x);
    PIN(Short, jshort, shorts, 0);
    ivec differs = {0};
    EACH_VECTOR(0, count,
        vec v = load(x + i, n);
        ivec whole = truncated(lower(higher(v, splat(INT16_MIN)), splat(INT16_MAX)));
        differs |= floats(whole) != v;
        short_vec narrow = __builtin_convertvector(whole, short_vec);
        memcpy(shorts + i, &narrow, (size_t)n * sizeof *shorts););
    return !bits(differs);
}
