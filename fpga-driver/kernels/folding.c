/* The native methods of spectrum.Folding, Overview and NoiseFloor. Each follows the plain loops of its class. */
#include <math.h>

#include "glue.h"

/* As in FoldedSpectrum, Folding, Overview and Bins. */
#define MAX_CELLS 2048
#define NO_LOOKS 1e-6f
#define OVERVIEW_CELLS 200
#define SPUR 1

/* Of the steps that fall in a cell: their rise, and the part of it that the cell itself misses. */
typedef double step __attribute__((vector_size(16)));

/* The bins whose steps are computed before any is added. */
#define PIECE 128

struct fold {
    int cells;
    step steps[MAX_CELLS + 1];
    float lost[MAX_CELLS];
};

/* Keeps a position on the axis whatever the arguments were, NaN included. */
INLINE double on_axis(double position, int cells)
{
    return position > 0 ? position < cells ? position : cells : 0;
}

INLINE void add_step(struct fold *fold, double position, double rise)
{
    position = on_axis(position, fold->cells);
    fold->steps[(int)position] += (step){rise, rise * (position - (int)position)};
}

/* Rises are differences of floats, taken in double precision: so they cancel, and a strong line leaves no trace. */
static void add_power(struct fold *restrict fold, const float *restrict power, const float *restrict gain, double from,
    double to, double at_min_tune, double cells_per_bin, float looks)
{
    int bin = (int)from;
    int end = (int)ceil(to);
    _Alignas(64) float height[PIECE + 1], late[PIECE];
    _Alignas(64) int cell[PIECE];
    step rises[PIECE];
    height[0] = looks * (power[bin] * gain[bin]);
    add_step(fold, (from - at_min_tune) * cells_per_bin, height[0]);
    for (bin++; bin < end; bin += PIECE) {
        int count = least(PIECE, end - bin);
        double first = on_axis((bin - at_min_tune) * cells_per_bin, fold->cells);
        int whole = (int)first;
        EACH_VECTOR(0, count,
            store(height + 1 + i, looks * (load(power + bin + i, n) * load(gain + bin + i, n)), LANES);
            vec position = (float)(first - whole) + (float)cells_per_bin * floats(LANE + (int)i);
            position = -higher(-higher(position, splat((float)-whole)), splat((float)(whole - fold->cells)));
            ivec below = truncated(position);
            below += floats(below) > position;
            store(late + i, position - floats(below), LANES);
            *(ivec *)(cell + i) = below + whole;);
        double *pairs = (double *)rises;
        for (long k = 0; k < count; k++) {
            pairs[2 * k] = (double)height[k + 1] - height[k];
            pairs[2 * k + 1] = ((double)height[k + 1] - height[k]) * late[k];
        }
        _Pragma("GCC unroll 4") for (long k = 0; k < count; k++)
            fold->steps[cell[k]] += rises[k];
        height[0] = height[count];
    }
    add_step(fold, (to - at_min_tune) * cells_per_bin, -height[0]);
}

static void add_looks(float *sum, int cells, double one_end, double other_end, float looks)
{
    double from = on_axis(one_end < other_end ? one_end : other_end, cells);
    double to = on_axis(one_end < other_end ? other_end : one_end, cells);
    int first = least(cells - 1, (int)from);
    int last = least(cells - 1, (int)to);
    sum[first] += looks * (float)((first == last ? to : first + 1) - from);
    if (last > first) {
        EACH_VECTOR(first + 1, last, store(sum + i, load(sum + i, n) + looks, n););
        sum[last] += looks * (float)(to - last);
    }
}

static void finish(const struct fold *restrict fold, float *restrict power, float *restrict looks, jboolean *restrict masked)
{
    double level = 0;
    int cells = fold->cells;
    for (int cell = 0; cell < cells; cell += 2) {
        step even = fold->steps[cell], odd = fold->steps[cell + 1];
        power[cell] = (float)(level + (even[0] - even[1]));
        level += even[0] + odd[0];
        power[cell + 1] = (float)(level - odd[1]);
    }
    for (int cell = 0; cell < cells; cell++)
        masked[cell] = fold->lost[cell] > looks[cell] + NO_LOOKS;
    EACH_VECTOR(0, cells,
        ivec seen = load(looks + i, n) > NO_LOOKS;
        store(power + i, only(seen, higher(load(power + i, n), ZERO)), n);
        store(looks + i, only(seen, load(looks + i, n)), n););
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
    fold.cells = cells;
    memset(fold.steps, 0, (size_t)(cells + 1) * sizeof(step));
    memset(fold.lost, 0, (size_t)cells * sizeof(float));
    memset(folded_looks, 0, (size_t)cells * sizeof(float));
    for (long batch = 0; batch < batches; batch++) {
        double bins_per_tune = turns_per_sample[batch] * size;
        double bins_per_cell = bins_per_tune * cell_width;
        float looks = (float)(bins_per_cell * looks_per_bin);
        double last = (origin + edges[runs]) / bins_per_tune + 1;
        /* A batch whose f0 is 0, or not a number, has no sidebands. */
        for (double n = floor((origin + edges[0]) / bins_per_tune); n <= last && last < 0x1p40 && bins_per_tune > 0; n++)
            for (int side = -1; side <= 1; side += 2) {
                double at_min_tune = (n + side * min_tune) * bins_per_tune - origin;
                double low = at_min_tune - (side < 0 ? cells * bins_per_cell : 0);
                double high = low + cells * bins_per_cell;
                double cells_per_bin = side / bins_per_cell;
                for (int run = 0; run < runs && edges[run] < high; run++) {
                    double from = low > edges[run] ? low : edges[run];
                    double to = high < edges[run + 1] ? high : edges[run + 1];
                    if (!(to > from))
                        continue;
                    add_looks(run % 2 ? fold.lost : folded_looks, cells, (from - at_min_tune) * cells_per_bin,
                        (to - at_min_tune) * cells_per_bin, looks);
                    if (run % 2 == 0)
                        add_power(&fold, power + batch * (size / 2 + 1), gain, from, to, at_min_tune, cells_per_bin,
                            (float)side * looks);
                }
            }
    }
    finish(&fold, folded_power, folded_looks, masked);
}

/* Each cell gathers whole vectors, whose lanes are added up only at the end. */
struct gathered {
    vec excess[OVERVIEW_CELLS + LANES];
    vec looks[OVERVIEW_CELLS + LANES];
};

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
    struct gathered sums = {0};
    float *restrict kept = scratch;
    float *restrict above = scratch + end + LANES;
    for (int bin = first; bin < end; bin++)
        kept[bin] = (float)(~hidden[bin] & SPUR);
    for (long batch = 0; batch < batches; batch++) {
        const float *own = power + batch * (size / 2 + 1);
        EACH_VECTOR(first, end,
            store(above + i, load(kept + i, n) * (load(own + i, n) * load(gain + i, n) - 1), LANES););
        double bins_per_cell = turns_per_sample[batch] * size * 0.5 / OVERVIEW_CELLS;
        double start = (origin + first) / bins_per_cell;
        if (!(start >= 0 && start < 0x1p50 && bins_per_cell > 0x1p-20 && bins_per_cell < 0x1p28))
            continue;
        int phase = (int)((long)start % (2 * OVERVIEW_CELLS));
        /* Where the cell ends, with 32 bits of fraction. */
        int64_t edge = (int64_t)((((double)(long)start + 1) * bins_per_cell - origin + 1) * 0x1p32);
        int64_t width = (int64_t)(bins_per_cell * 0x1p32);
        for (int bin = first; bin < end; edge += width, phase = phase == 2 * OVERVIEW_CELLS - 1 ? 0 : phase + 1) {
            int to = most(bin, least(end, (int)(edge >> 32)));
            int cell = least(phase, 2 * OVERVIEW_CELLS - 1 - phase);
            for (; bin < to; bin += LANES) {
                ivec inside = LANE < to - bin;
                sums.excess[cell] += only(inside, load(above + bin, LANES));
                sums.looks[cell] += only(inside, load(kept + bin, LANES));
            }
            bin = to;
        }
    }
    EACH_VECTOR(0, OVERVIEW_CELLS,
        store(excess + i, per_bin * sums_of(sums.excess + i), n);
        store(looks + i, per_bin * sums_of(sums.looks + i), n););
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
