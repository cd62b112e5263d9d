/*
 * The power spectrum of real samples. N samples are taken as M = N/2 complex ones, which are dealt out to the lanes.
 * Each lane transforms its own M/LANES, with no shuffle; one more transform, across the lanes, joins them; and a last
 * pass separates the even samples' spectrum from the odd ones' and squares the result.
 */
#include <math.h>
#include <stdlib.h>

#include "glue.h"

/* Rows that are transformed pass by pass. More are split first, so that the work stays in the first cache. */
#define CACHED_ROWS (2048 / LANES)

typedef struct {
    vec re, im;
} cvec;

typedef struct {
    float re, im;
} turn;

struct plan {
    /* Three for each butterfly, pass after pass. */
    turn *butterflies;
    /* Where the lanes' transforms leave each frequency. */
    int *row_of;
    cvec *joining;
    cvec *separating;
};

/* By the logarithm of the size. Each is made once, under a lock of Java's, and then only read. */
static struct plan plans[31];

INLINE cvec add(cvec a, cvec b)
{
    return (cvec){a.re + b.re, a.im + b.im};
}

INLINE cvec subtract(cvec a, cvec b)
{
    return (cvec){a.re - b.re, a.im - b.im};
}

INLINE cvec times(cvec a, cvec b)
{
    return (cvec){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINE cvec turned(cvec a, turn by)
{
    return times(a, (cvec){splat(by.re), splat(by.im)});
}

/* Two steps of decimation in frequency on x[0], x[step], x[2 step] and x[3 step]. Without turns they are all 1. */
INLINE void butterfly(cvec *x, long step, const turn *turns)
{
    cvec even = add(x[0], x[2 * step]);
    cvec odd = add(x[step], x[3 * step]);
    cvec a = subtract(x[0], x[2 * step]);
    cvec b = subtract(x[step], x[3 * step]);
    cvec first = {a.re + b.im, a.im - b.re};
    cvec second = subtract(even, odd);
    cvec third = {a.re - b.im, a.im + b.re};
    if (turns) {
        first = turned(first, turns[0]);
        second = turned(second, turns[1]);
        third = turned(third, turns[2]);
    }
    x[0] = add(even, odd);
    x[step] = second;
    x[2 * step] = first;
    x[3 * step] = third;
}

static void pass(cvec *restrict x, long rows, long span, const turn *restrict turns)
{
    long step = span / 4;
    for (cvec *block = x; block < x + rows; block += span) {
        butterfly(block, step, NULL);
        for (long j = 1; j < step; j++)
            butterfly(block + j, step, turns + 3 * j);
    }
}

/* Transforms each lane in place, leaving the rows in bit-reversed order. */
static void transform_lanes(cvec *x, long rows, const turn *turns)
{
    if (rows > CACHED_ROWS) {
        pass(x, rows, rows, turns);
        for (int quarter = 0; quarter < 4; quarter++)
            transform_lanes(x + quarter * rows / 4, rows / 4, turns + 3 * rows / 4);
        return;
    }
    long span = rows;
    for (; span > 4; turns += 3 * span / 4, span /= 4)
        pass(x, rows, span, turns);
    for (cvec *block = x; span == 4 && block < x + rows; block += 4)
        butterfly(block, 1, NULL);
    for (cvec *block = x; span == 2 && block < x + rows; block += 2) {
        cvec difference = subtract(block[0], block[1]);
        block[0] = add(block[0], block[1]);
        block[1] = difference;
    }
}

INLINE int bit_reversed(int value, int count)
{
    int result = 0;
    UNROLLED (int bit = 1; bit < count; bit *= 2)
        result = 2 * result + !!(value & bit);
    return result;
}

/* The same transform on LANES rows, with every turn a constant. */
INLINE void transform_registers(vec re[LANES], vec im[LANES])
{
    static const turn sixteenths[8] = {
        {1, 0}, {0.92387953f, -0.38268343f}, {0.70710678f, -0.70710678f}, {0.38268343f, -0.92387953f},
        {0, -1}, {-0.38268343f, -0.92387953f}, {-0.70710678f, -0.70710678f}, {-0.92387953f, -0.38268343f}};
    UNROLLED (int half = LANES / 2; half > 0; half /= 2)
        UNROLLED (int row = 0; row < LANES; row++)
            if (!(row & half)) {
                int angle = row % half * 8 / half;
                cvec d = {re[row] - re[row + half], im[row] - im[row + half]};
                re[row] += re[row + half];
                im[row] += im[row + half];
                d = angle == 0 ? d : angle == 4 ? (cvec){d.im, -d.re} : turned(d, sixteenths[angle]);
                re[row + half] = d.re;
                im[row + half] = d.im;
            }
}

/* Writes the complex spectrum in rising frequency. */
static void join_lanes(const struct plan *plan, const cvec *x, long rows, vec *restrict out_re, vec *restrict out_im)
{
    long blocks = rows / LANES;
    for (long block = 0; block < blocks; block++) {
        vec re[LANES], im[LANES];
        UNROLLED (int k = 0; k < LANES; k++) {
            cvec row = times(x[plan->row_of[block * LANES + k]], plan->joining[block * LANES + k]);
            re[k] = row.re;
            im[k] = row.im;
        }
        transpose(re);
        transpose(im);
        transform_registers(re, im);
        UNROLLED (int k = 0; k < LANES; k++) {
            out_re[block + blocks * bit_reversed(k, LANES)] = re[k];
            out_im[block + blocks * bit_reversed(k, LANES)] = im[k];
        }
    }
}

INLINE void put(float *power, float *total, int first, long at, vec value)
{
    store(power + at, value, LANES);
    store(total + at, first ? value : load(total + at, LANES) + value, LANES);
}

/* Bins k and M - k come from the same two values. Both arrays have room for one value beyond M - 1. */
INLINE void separate(const struct plan *plan, float *re, float *im, long half, int inverted, int first,
    float *restrict power, float *restrict total)
{
    re[half] = re[0];
    im[half] = im[0];
    for (long k = 0; k < half / 2; k += LANES) {
        long mirror = half - k - (LANES - 1);
        cvec a = {load(re + k, LANES), load(im + k, LANES)};
        cvec b = {reversed(load(re + mirror, LANES)), reversed(load(im + mirror, LANES))};
        cvec even = {0.5f * (a.re + b.re), 0.5f * (a.im - b.im)};
        cvec odd = times((cvec){a.im + b.im, b.re - a.re}, plan->separating[k / LANES]);
        cvec low = add(even, odd);
        cvec high = subtract(even, odd);
        vec low_power = low.re * low.re + low.im * low.im;
        vec high_power = high.re * high.re + high.im * high.im;
        put(power, total, first, k, inverted ? high_power : low_power);
        put(power, total, first, mirror, reversed(inverted ? low_power : high_power));
    }
    power[half / 2] = re[half / 2] * re[half / 2] + im[half / 2] * im[half / 2];
    total[half / 2] = power[half / 2] + (first ? 0 : total[half / 2]);
}

INLINE cvec dealt(const float *x, const float *weights, long at, int first_lanes, int second_lanes)
{
    vec a = load(x + at, first_lanes);
    vec b = load(x + at + LANES, second_lanes);
    if (weights) {
        a *= load(weights + at, first_lanes);
        b *= load(weights + at + LANES, second_lanes);
    }
    return (cvec){__builtin_shuffle(a, b, 2 * LANE), __builtin_shuffle(a, b, 2 * LANE + 1)};
}

static void deal(const float *x, const float *weights, int length, cvec *restrict to, long rows)
{
    long row = 0;
    for (; row < length / (2 * LANES); row++)
        to[row] = dealt(x, weights, row * 2 * LANES, LANES, LANES);
    int left = length % (2 * LANES);
    if (left > 0) {
        to[row] = dealt(x, weights, row * 2 * LANES, least(left, LANES), most(0, left - LANES));
        row++;
    }
    memset(to + row, 0, (size_t)(rows - row) * sizeof *to);
}

KERNEL(void, kernel_PowerSpectra, nativeRun, jfloatArray samples_, jint from, jint length, jint batches, jfloatArray weights_,
    jboolean weighted, jint size, jboolean inverted, jfloatArray power_, jfloatArray total_, jfloatArray scratch_)
{
    READ(samples);
    READ(weights);
    WRITE(power);
    WRITE(total);
    SCRATCH(scratch);
    const struct plan *plan = &plans[__builtin_ctz((unsigned)size)];
    long half = size / 2;
    long rows = half / LANES;
    cvec *x = (cvec *)aligned(scratch);
    vec *re = (vec *)(x + rows);
    vec *im = re + rows + 16;
    for (long batch = 0; batch < batches; batch++) {
        deal(samples + from + batch * length, weighted ? weights : NULL, length, x, rows);
        transform_lanes(x, rows, plan->butterflies);
        join_lanes(plan, x, rows, re, im);
        separate(plan, (float *)re, (float *)im, half, inverted, batch == 0, power + batch * (half + 1), total);
    }
}

static turn share_of_turn(long share, long whole)
{
    double angle = -2 * M_PI * (double)share / (double)whole;
    return (turn){(float)cos(angle), (float)sin(angle)};
}

static void set_lane(cvec *row, long lane, turn value, float scale)
{
    row->re[lane] = scale * value.re;
    row->im[lane] = scale * value.im;
}

/* Returns false if the size is too small for these vectors, or memory is short. */
KERNEL(jboolean, kernel_PowerSpectra, nativePlan, jint size)
{
    struct plan *plan = &plans[__builtin_ctz((unsigned)size)];
    long rows = size / 2 / LANES;
    if (plan->joining || rows < LANES)
        return plan->joining != NULL;
    size_t bytes = (size_t)rows * (3 * sizeof(cvec) / 2 + sizeof(turn) + sizeof(int));
    if (!(plan->joining = aligned_alloc(64, (bytes + 63) / 64 * 64)))
        return JNI_FALSE;
    plan->separating = plan->joining + rows;
    plan->butterflies = (turn *)(plan->separating + rows / 2);
    plan->row_of = (int *)(plan->butterflies + rows);
    turn *next = plan->butterflies;
    for (long span = rows; span > 4; span /= 4)
        for (long j = 0; j < span / 4; j++)
            for (long multiple = 1; multiple <= 3; multiple++)
                *next++ = share_of_turn(multiple * j, span);
    for (long row = 0; row < rows; row++) {
        plan->row_of[row] = bit_reversed((int)row, (int)rows);
        for (long lane = 0; lane < LANES; lane++) {
            set_lane(&plan->joining[row], lane, share_of_turn(row * lane, size / 2), 1);
            if (row < rows / 2)
                set_lane(&plan->separating[row], lane, share_of_turn(row * LANES + lane, size), 0.5f);
        }
    }
    return JNI_TRUE;
}
