/* Sines and cosines of vectors. */
#ifndef WAVES_H
#define WAVES_H

#include <math.h>

#include "vectors.h"

typedef struct {
    vec cos, sin;
} wave;

/* The polynomials of SineFit, for phases below 2^22 cycles. */
INLINE wave wave_at(vec cycles)
{
    vec r = cycles - ((cycles + 0x1.8p23f) - 0x1.8p23f);
    vec s = r * r;
    return (wave){
        0.9999992f + s * (-19.73898f + s * (64.92866f + s * (-85.271576f + s * (58.790268f - s * 21.070705f)))),
        r * (6.283054f + s * (-41.33112f + s * (81.36544f + s * (-74.470604f + s * 32.76815f))))};
}

INLINE float wrapped(double cycles)
{
    return (float)(cycles - rint(cycles));
}

#endif
