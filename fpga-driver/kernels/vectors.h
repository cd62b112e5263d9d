/* Vectors of floats as wide as the instruction set that this file is compiled for. */
#ifndef VECTORS_H
#define VECTORS_H

#include <stdint.h>
#include <string.h>

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#if defined(__AVX512F__)
#define REGISTER_LANES 16
#elif defined(__AVX2__)
#define REGISTER_LANES 8
#else
#define REGISTER_LANES 4
#endif

/* Another width may be given, to test its code on a processor that lacks it. */
#ifndef LANES
#define LANES REGISTER_LANES
#endif

/* The width in bits of the x86 or Arm register that holds exactly one vector; 0 if there is none. */
#if defined(__x86_64__) && LANES == REGISTER_LANES
#define X86 (32 * LANES)
#else
#define X86 0
#endif
#if defined(__aarch64__) && LANES == REGISTER_LANES
#define ARM 128
#else
#define ARM 0
#endif

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16") for

typedef float vec __attribute__((vector_size(4 * LANES)));
typedef int32_t ivec __attribute__((vector_size(4 * LANES)));
typedef float loose_vec __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

#if LANES == 16
#define LANE ((ivec){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
#elif LANES == 8
#define LANE ((ivec){0, 1, 2, 3, 4, 5, 6, 7})
#else
#define LANE ((ivec){0, 1, 2, 3})
#endif

#define ZERO ((vec){0})

/* Runs the body for each vector of a range. In it, `i` is the vector's start and `n` how many of its lanes exist. */
#define EACH_VECTOR(from, to, ...) \
    do { \
        const long end_ = (to); \
        long i = (from); \
        for (; i + LANES <= end_; i += LANES) { \
            const int n = LANES; \
            __VA_ARGS__ \
        } \
        if (i < end_) { \
            const int n = (int)(end_ - i); \
            __VA_ARGS__ \
        } \
    } while (0)

INLINE int least(int a, int b)
{
    return a < b ? a : b;
}

INLINE int most(int a, int b)
{
    return a > b ? a : b;
}

INLINE vec splat(float value)
{
    return value - ZERO;
}

INLINE vec floats(ivec whole)
{
    return __builtin_convertvector(whole, vec);
}

INLINE ivec truncated(vec v)
{
    return __builtin_convertvector(v, ivec);
}

/* A comparison of vectors gives such a mask. */
INLINE vec only(ivec mask, vec v)
{
    return (vec)(mask & (ivec)v);
}

INLINE vec choose(ivec mask, vec yes, vec no)
{
#if X86 == 256
    return _mm256_blendv_ps(no, yes, (vec)mask);
#else
    return (vec)((mask & (ivec)yes) | (~mask & (ivec)no));
#endif
}

/* The first n lanes; the others are 0, and their memory is not touched. */
INLINE vec load(const float *from, int n)
{
    if (n == LANES)
        return *(const loose_vec *)from;
#if X86 == 512
    return _mm512_maskz_loadu_ps((__mmask16)((1u << n) - 1), from);
#elif X86 == 256
    return _mm256_maskload_ps(from, (__m256i)(LANE < n));
#else
    vec v = ZERO;
    for (int lane = 0; lane < n; lane++)
        v[lane] = from[lane];
    return v;
#endif
}

INLINE void store(float *to, vec v, int n)
{
    if (n == LANES) {
        *(loose_vec *)to = v;
        return;
    }
#if X86 == 512
    _mm512_mask_storeu_ps(to, (__mmask16)((1u << n) - 1), v);
#else
    /* AVX2 has a masked store too, but AMD's is slower than this. */
    UNROLLED (int lane = 0; lane < LANES - 1; lane++)
        if (lane < n)
            to[lane] = v[lane];
#endif
}

/* Sets the lanes from n on to a value. */
INLINE vec padded(vec v, int n, float value)
{
    return n == LANES ? v : choose(LANE < n, v, splat(value));
}

/* a > b ? a : b, so a NaN in a is passed over. */
INLINE vec higher(vec a, vec b)
{
#if X86 == 512
    return _mm512_max_ps(a, b);
#elif X86 == 256
    return _mm256_max_ps(a, b);
#elif X86 == 128
    return _mm_max_ps(a, b);
#else
    return choose(a > b, a, b);
#endif
}

INLINE vec lower(vec a, vec b)
{
#if X86 == 512
    return _mm512_min_ps(a, b);
#elif X86 == 256
    return _mm256_min_ps(a, b);
#elif X86 == 128
    return _mm_min_ps(a, b);
#else
    return choose(a < b, a, b);
#endif
}

/* Bit k is lane k of the mask. */
INLINE unsigned bits(ivec mask)
{
#if X86 == 512
    return _mm512_test_epi32_mask((__m512i)mask, (__m512i)mask);
#elif X86 == 256
    return (unsigned)_mm256_movemask_ps((vec)mask);
#elif X86 == 128
    return (unsigned)_mm_movemask_ps((vec)mask);
#elif ARM
    return (unsigned)vaddvq_s32(mask & (1 << LANE));
#else
    unsigned set = 0;
    for (int lane = 0; lane < LANES; lane++)
        set |= (unsigned)(mask[lane] & 1) << lane;
    return set;
#endif
}

INLINE float sum_of(vec v)
{
    UNROLLED (int step = LANES / 2; step > 0; step /= 2)
        v += __builtin_shuffle(v, LANE ^ step);
    return v[0];
}

INLINE float top_of(vec v)
{
    UNROLLED (int step = LANES / 2; step > 0; step /= 2)
        v = higher(v, __builtin_shuffle(v, LANE ^ step));
    return v[0];
}

/* Lane k becomes the sum of lanes 0 to k. */
INLINE vec running_sums(vec v)
{
    UNROLLED (int step = 1; step < LANES; step *= 2)
        v += __builtin_shuffle(ZERO, v, LANE + LANES - step);
    return v;
}

INLINE vec reversed(vec v)
{
    return __builtin_shuffle(v, LANES - 1 - LANE);
}

/* One round of a transposition: swaps the lanes of *a that have this bit in their number with those of *b that lack it. */
INLINE void exchange(vec *a, vec *b, int bit)
{
    ivec upper = (LANE & bit) != 0;
    vec first = __builtin_shuffle(*a, *b, LANE + (upper & (LANES - bit)));
    *b = __builtin_shuffle(*a, *b, LANE + (upper & LANES) + (~upper & bit));
    *a = first;
}

INLINE void transpose(vec rows[LANES])
{
    UNROLLED (int bit = 1; bit < LANES; bit *= 2)
        UNROLLED (int row = 0; row < LANES; row++)
            if (!(row & bit))
                exchange(&rows[row], &rows[row + bit], bit);
}

/* Lane k becomes the sum of all lanes of rows[k]. Overwrites the rows. */
INLINE vec sums_of(vec rows[LANES])
{
    UNROLLED (int bit = 1; bit < LANES; bit *= 2)
        UNROLLED (int row = 0; row < LANES; row += 2 * bit) {
            exchange(&rows[row], &rows[row + bit], bit);
            rows[row] += rows[row + bit];
        }
    return rows[0];
}

/* Lane k becomes the sum of lanes 2k and 2k + 1 of a and b in a row. */
INLINE vec pair_sums(vec a, vec b)
{
    return __builtin_shuffle(a, b, 2 * LANE) + __builtin_shuffle(a, b, 2 * LANE + 1);
}

/* Its lanes add up to the sum of the range. */
INLINE vec partial_sums(const float *x, long from, long to)
{
    vec sum = ZERO;
    EACH_VECTOR(from, to, sum += load(x + i, n););
    return sum;
}

/* The highest value, or the level if none is above it. */
INLINE float top_in(const float *x, long from, long to, float level)
{
    vec even = splat(level);
    vec odd = even;
    for (; from + 2 * LANES <= to; from += 2 * LANES) {
        even = higher(load(x + from, LANES), even);
        odd = higher(load(x + from + LANES, LANES), odd);
    }
    EACH_VECTOR(from, to, even = higher(padded(load(x + i, n), n, level), even););
    return top_of(higher(even, odd));
}

/* Within a scratch array that has 16 floats to spare. */
INLINE vec *aligned(float *scratch)
{
    return (vec *)(((uintptr_t)scratch + 63) & ~(uintptr_t)63);
}

#endif
