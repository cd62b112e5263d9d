/*
 * The native methods of spectrum.Folding, Overview and NoiseFloor. The plain folds go bin by bin. These go a vector of
 * cells at a time, and each lane picks its bins out of the few vectors that those cells span.
 */
#include <math.h>

#include "glue.h"

/* As in FoldedSpectrum, Folding, Overview and Bins. */
#define MAX_CELLS 2048
#define NO_LOOKS 1e-6f
#define OVERVIEW_CELLS 200
#define SPUR 1

/* A staircase of bins, each as high as the product of two arrays, and 0 from `end` on. */
struct stairs {
    const float *power, *gain;
    int end;
};

INLINE vec heights(struct stairs stairs, int bin)
{
    if (bin + LANES <= stairs.end)
        return load(stairs.power + bin, LANES) * load(stairs.gain + bin, LANES);
    int n = most(0, stairs.end - bin);
    return load(stairs.power + bin, n) * load(stairs.gain + bin, n);
}

/* The area over a width of less than a bin, from a position that counts from bin `base` and is below LANES. */
INLINE vec narrow_area(struct stairs stairs, int base, vec low, vec width)
{
    ivec bin = truncated(low);
    vec beyond = higher(low + (width - 1) - floats(bin), ZERO);
    return __builtin_shuffle(heights(stairs, base), bin) * (width - beyond)
        + __builtin_shuffle(heights(stairs, base + 1), bin) * beyond;
}

/* The area between any two positions up to `top`. Sums begin at the base, so a strong line blurs only the cells beside it. */
INLINE vec area(struct stairs stairs, int base, vec low, vec high, int top)
{
    ivec first = truncated(low), last = truncated(high);
    vec first_rest = floats(first + 1) - low, last_rest = floats(last + 1) - high;
    vec to_low = ZERO, to_high = ZERO, passed = ZERO;
    for (int bin = 0; bin <= top; bin += LANES) {
        vec own = heights(stairs, base + bin);
        vec sums = running_sums(own) + passed;
        passed = splat(sums[LANES - 1]);
        to_low = choose(first >= bin, __builtin_shuffle(sums, first) - first_rest * __builtin_shuffle(own, first), to_low);
        to_high = choose(last >= bin, __builtin_shuffle(sums, last) - last_rest * __builtin_shuffle(own, last), to_high);
    }
    return to_high - to_low;
}

INLINE vec within(vec v, float low, float high)
{
    return lower(higher(v, splat(low)), splat(high));
}

/* Keeps a position on the axis whatever the arguments were, NaN included. */
INLINE int cell_at(double position, int cells)
{
    return position > 0 ? position < cells ? (int)position : cells - 1 : 0;
}

struct fold {
    vec power[MAX_CELLS / LANES], looks[MAX_CELLS / LANES], lost[MAX_CELLS / LANES];
};

/* Where one sideband's cells lie among the bins. */
struct sideband {
    double at_min_tune, bins_per_cell;
    int side, cells;
    float looks_per_bin;
};

/* Adds the part of a sideband that lies in one run of bins, all used or all hidden. */
INLINE void add_run(struct fold *restrict fold, struct stairs stairs, struct sideband band, double from, double to, int hidden)
{
    double step = band.side * band.bins_per_cell;
    int first = cell_at(((band.side > 0 ? from : to) - band.at_min_tune) / step, band.cells) / LANES;
    int last = cell_at(((band.side > 0 ? to : from) - band.at_min_tune) / step, band.cells) / LANES;
    float width = (float)band.bins_per_cell;
    vec offsets = width * floats(band.side > 0 ? LANE : LANES - 1 - LANE);
    double start = band.at_min_tune + step * LANES * (first + (band.side < 0));
    for (long group = first; group <= last; group++, start += step * LANES) {
        if (width < 0.99f && !hidden && start >= from && start + LANES + 2 <= to) {
            /* What follows, for the many cells that lie well inside the run. */
            int bin = (int)start;
            vec low = offsets + (float)(start - bin);
            struct stairs endless = {stairs.power + bin, stairs.gain + bin, INT32_MAX};
            fold->looks[group] += band.looks_per_bin * width;
            fold->power[group] += band.looks_per_bin * narrow_area(endless, 0, low, splat(width));
            continue;
        }
        int base = (int)(start > from ? start < to ? start : to : from);
        float bottom = (float)(from - base), top = (float)(to - base), shift = (float)(start - base);
        vec low = within(offsets + shift, bottom > 0 ? bottom : 0, top);
        vec high = within(offsets + (shift + width), bottom > 0 ? bottom : 0, top);
        (hidden ? fold->lost : fold->looks)[group] += band.looks_per_bin * (high - low);
        if (!hidden)
            fold->power[group] += band.looks_per_bin
                * (width < 0.99f ? narrow_area(stairs, base, low, high - low)
                                 : area(stairs, base, low, high, (int)(band.side > 0 ? high[LANES - 1] : high[0])));
    }
}

KERNEL(void, spectrum_Folding, nativeFold, jfloatArray power_, jint size, jint batches, jdoubleArray turns_per_sample_,
    jfloatArray gain_, jintArray edges_, jint runs, jdouble origin, jdouble looks_per_bin, jdouble min_tune,
    jdouble cell_width, jint cells, jfloatArray folded_power_, jfloatArray folded_looks_, jbooleanArray masked_)
{
    READ(power);
    READ_DOUBLES(turns_per_sample);
    READ(gain);
    READ_INTS(edges);
    WRITE(folded_power);
    WRITE(folded_looks);
    WRITE_BOOLEANS(masked);
    struct fold fold;
    for (int group = 0; group * LANES < cells; group++)
        fold.power[group] = fold.looks[group] = fold.lost[group] = ZERO;
    for (long batch = 0; batch < batches; batch++) {
        double bins_per_tune = turns_per_sample[batch] * size;
        struct sideband band = {0, bins_per_tune * cell_width, 0, cells, (float)looks_per_bin};
        double last = (origin + edges[runs]) / bins_per_tune + 1;
        /* A batch whose f0 is 0, or not a number, has no sidebands. */
        for (double n = floor((origin + edges[0]) / bins_per_tune); n <= last && last < 0x1p40 && bins_per_tune > 0; n++)
            for (band.side = -1; band.side <= 1; band.side += 2) {
                band.at_min_tune = (n + band.side * min_tune) * bins_per_tune - origin;
                double low = band.at_min_tune - (band.side < 0 ? cells * band.bins_per_cell : 0);
                double high = low + cells * band.bins_per_cell;
                for (int run = 0; run < runs && edges[run] < high; run++) {
                    double from = low > edges[run] ? low : edges[run];
                    double to = high < edges[run + 1] ? high : edges[run + 1];
                    struct stairs stairs = {power + batch * (size / 2 + 1), gain, edges[run + 1]};
                    if (to > from)
                        add_run(&fold, stairs, band, from, to, run % 2);
                }
            }
    }
    const float *looks = (const float *)fold.looks, *lost = (const float *)fold.lost;
    for (int cell = 0; cell < cells; cell++)
        masked[cell] = lost[cell] > looks[cell] + NO_LOOKS;
    EACH_VECTOR(0, cells,
        ivec seen = fold.looks[i / LANES] > NO_LOOKS;
        store(folded_power + i, only(seen, higher(fold.power[i / LANES], ZERO)), n);
        store(folded_looks + i, only(seen, fold.looks[i / LANES]), n););
}

/* From one harmonic to the next, which is the overview and its mirror image. */
#define PERIOD (2 * OVERVIEW_CELLS)

struct period {
    vec power[PERIOD / LANES], looks[PERIOD / LANES];
};

typedef double wide_vec __attribute__((vector_size(8 * LANES)));

/* A bin belongs whole to the cell that holds its centre. `kept` is 1 for each bin that is no spur. */
static void add_batch(struct period *restrict sums, struct stairs stairs, const float *kept, int first, double origin,
    double bins_per_cell)
{
    wide_vec lanes = __builtin_convertvector(LANE, wide_vec);
    long group = (long)((origin + first) / bins_per_cell) / LANES;
    for (long place = group % (PERIOD / LANES), base = first; base < stairs.end; group++) {
        wide_vec ends = (lanes + (double)(group * LANES + 1)) * bins_per_cell - origin + 1;
        vec high = within(floats(__builtin_convertvector(ends, ivec) - (int)base), 0, (float)(stairs.end - base));
        vec low = __builtin_shuffle(ZERO, high, LANE + LANES - 1);
        int top = (int)high[LANES - 1];
        unsigned spurs = 0;
        for (int bin = 0; bin < top; bin += LANES)
            spurs |= bits(load(kept + base + bin, LANES) == 0);
        sums->power[place] += area(stairs, (int)base, low, high, top);
        sums->looks[place] += spurs ? area((struct stairs){kept, kept, stairs.end}, (int)base, low, high, top) : high - low;
        base += top;
        place = place + 1 < PERIOD / LANES ? place + 1 : 0;
    }
}

KERNEL(void, spectrum_Overview, nativeFold, jfloatArray power_, jint size, jint batches, jdoubleArray turns_per_sample_,
    jfloatArray gain_, jbyteArray hidden_, jint first, jint end, jdouble origin, jfloat per_bin, jfloatArray excess_,
    jfloatArray looks_, jfloatArray scratch_)
{
    READ(power);
    READ_DOUBLES(turns_per_sample);
    READ(gain);
    READ_BYTES(hidden);
    WRITE(excess);
    WRITE(looks);
    SCRATCH(scratch);
    struct period sums = {0};
    float *restrict kept = scratch;
    float *restrict kept_gain = scratch + end + LANES;
    for (int bin = first; bin < end; bin++) {
        kept[bin] = (float)(~hidden[bin] & SPUR);
        kept_gain[bin] = kept[bin] * gain[bin];
    }
    for (long batch = 0; batch < batches; batch++) {
        double bins_per_cell = turns_per_sample[batch] * size * 0.5 / OVERVIEW_CELLS;
        double start = (origin + first) / bins_per_cell;
        if (start >= 0 && start < 0x1p50 && bins_per_cell > 0x1p-20 && bins_per_cell < 0x1p24)
            add_batch(&sums, (struct stairs){power + batch * (size / 2 + 1), kept_gain, end}, kept, first, origin, bins_per_cell);
    }
    const float *seen = (const float *)sums.looks, *sum = (const float *)sums.power;
    for (int cell = 0; cell < OVERVIEW_CELLS; cell++) {
        float used = seen[cell] + seen[PERIOD - 1 - cell];
        excess[cell] = per_bin * (sum[cell] + sum[PERIOD - 1 - cell] - used);
        looks[cell] = per_bin * used;
    }
}

KERNEL(void, spectrum_NoiseFloor, nativeScale, jfloatArray gain_, jintArray knots_, jfloatArray factors_, jint count)
{
    WRITE(gain);
    READ_INTS(knots);
    READ(factors);
    for (int k = 0; k < count; k++) {
        float left = factors[k];
        float rise = (factors[k + 1] - left) / (float)most(1, knots[k + 1] - knots[k]);
        EACH_VECTOR(knots[k], knots[k + 1],
            store(gain + i, load(gain + i, n) * (left + rise * floats(LANE + ((int)i - knots[k]))), n););
    }
}
