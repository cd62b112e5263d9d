/* The native methods of estimator.track. Each follows the plain loops of its class. */
#include <float.h>
#include <math.h>

#include "glue.h"

/* As in Template and Nodes, which check their arguments against these. */
#define TEMPLATE_REACH 1024
#define KNOTS 1032
#define NODES 257

/* Floats.exp. */
INLINE vec exponential(vec x)
{
    vec t = higher(x, splat(-36)) * (1.f / 128);
    vec y = 1 + t * (1 + t * (0.5f + t * (1.f / 6)));
    UNROLLED (int k = 0; k < 7; k++)
        y *= y;
    return y;
}

/* Leaves the sum of the looks, the number of cells that have any, and the peak in the figures. */
KERNEL(void, estimator_track_Evidence, nativeTake, jfloatArray power_, jfloatArray seen_, jint cells, jfloat least_looks,
    jfloat least_peak, jfloatArray excess_, jfloatArray looks_, jfloatArray figures_)
{
    READ(power);
    READ(seen);
    WRITE(excess);
    WRITE(looks);
    WRITE(figures);
    vec total = ZERO;
    ivec covered = {0};
    vec peak = splat(least_peak);
    EACH_VECTOR(0, cells,
        vec own = load(seen + i, n);
        vec above = load(power + i, n) - own;
        ivec usable = (own > least_looks) & (higher(above, -above) < FLT_MAX);
        own = only(usable, own);
        above = only(usable, above);
        total += own;
        covered -= usable;
        if (bits(above > least_peak * own))
            peak = higher(above / own, peak);
        store(looks + i, own, n);
        store(excess + i, above, n););
    figures[0] = sum_of(total);
    figures[1] = sum_of(floats(covered));
    figures[2] = top_of(peak);
}

static void shift(float *row, int by, int cells)
{
    int lost = by < 0 ? -by : by;
    memmove(row + most(0, by), row + most(0, -by), (size_t)(cells - lost) * sizeof *row);
    memset(row + (by > 0 ? 0 : cells - lost), 0, (size_t)lost * sizeof *row);
}

KERNEL(void, estimator_track_SearchLayer, nativeAdvance, jfloatArray rows_, jint slopes, jint row_length, jint cells,
    jintArray shifts_, jfloat stay, jfloat turn, jfloatArray prior_, jfloatArray born_, jfloatArray nats_,
    jfloat compression, jfloatArray marginal_)
{
    WRITE(rows);
    READ_INTS(shifts);
    READ(prior);
    READ(born);
    READ(nats);
    WRITE(marginal);
    for (long r = 0; r < slopes; r++)
        if (shifts[r])
            shift(rows + r * row_length, shifts[r], cells);
    EACH_VECTOR(0, cells,
        vec ratio = exponential(-higher(-load(nats + i, n), -compression * load(nats + i, n)));
        vec newborn = load(born + i, n);
        vec sum = load(marginal + i, n);
        float *row = rows + i;
        vec own = load(row, n);
        vec slower = own;
        for (int r = 0; r < slopes; r++, row += row_length) {
            vec faster = r + 1 < slopes ? load(row + row_length, n) : own;
            vec mass = (stay * own + turn * (slower + faster) + prior[r] * newborn) * ratio;
            store(row, mass, n);
            sum += mass;
            slower = own;
            own = faster;
        }
        store(marginal + i, sum, n););
}

/* Copies the cells from `from` to before `to`, with zeros for those beyond the axis. */
static void cut_out(const float *x, int cells, int from, int to, float *out)
{
    int first = least(to, most(0, from));
    int end = most(first, least(cells, to));
    memset(out, 0, (size_t)(first - from) * sizeof *out);
    if (end > first)
        memcpy(out + first - from, x + first, (size_t)(end - first) * sizeof *out);
    memset(out + end - from, 0, (size_t)(to - end) * sizeof *out);
}

static void mirror(const float *half, int reach, float *whole)
{
    memcpy(whole + reach, half, (size_t)(reach + 1) * sizeof *whole);
    for (int d = 1; d <= reach; d++)
        whole[reach - d] = half[d];
    store(whole + 2 * reach + 1, ZERO, LANES);
}

KERNEL(void, estimator_track_Template, nativeAddTo, jfloatArray excess_, jfloatArray looks_, jint cells,
    jfloatArray excess_weight_, jfloatArray looks_weight_, jint reach, jint first, jint stride, jint knot_count,
    jfloat origin, jfloatArray offset_, jint nodes, jfloatArray ratios_, jint row)
{
    READ(excess);
    READ(looks);
    READ(excess_weight);
    READ(looks_weight);
    READ(offset);
    WRITE(ratios);
    enum { TAPS = 2 * TEMPLATE_REACH + 1 + LANES, STRETCH = 2 * KNOTS + TAPS };
    _Alignas(64) float by_excess[TAPS], by_looks[TAPS], some_excess[STRETCH], some_looks[STRETCH], knots[KNOTS + LANES];
    int end = first + (knot_count - 1) * stride + reach + LANES;
    mirror(excess_weight, reach, by_excess);
    mirror(looks_weight, reach, by_looks);
    cut_out(excess, cells, first - reach, end, some_excess);
    cut_out(looks, cells, first - reach, end, some_looks);
    for (int knot = 0; knot < knot_count; knot += LANES) {
        vec sums[LANES] = {0};
        for (long tap = 0; tap <= 2 * reach; tap += LANES)
            UNROLLED (int k = 0; k < LANES; k++) {
                long at = least(knot + k, knot_count - 1) * stride + tap;
                sums[k] += load(some_excess + at, LANES) * load(by_excess + tap, LANES)
                    + load(some_looks + at, LANES) * load(by_looks + tap, LANES);
            }
        store(knots + knot, sums_of(sums), LANES);
    }
    float per_cell = 1.f / (float)stride;
    EACH_VECTOR(0, nodes,
        vec position = (origin + load(offset + i, n)) * per_cell;
        ivec k = truncated(higher(-higher(-position, splat(3 - (float)knot_count)), splat(1)));
        vec t = position - floats(k);
        vec a, b, c, d;
        UNROLLED (int lane = 0; lane < LANES; lane++) {
            const float *near = knots + k[lane];
            a[lane] = near[-1];
            b[lane] = near[0];
            c[lane] = near[1];
            d[lane] = near[2];
        }
        vec value = b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
        store(ratios + row + i, load(ratios + row + i, n) + value, n););
}

KERNEL(jfloat, estimator_track_TemplateBank, nativeMix, jfloatArray ratios_, jint shapes, jint count,
    jdoubleArray weight_, jfloatArray likelihood_)
{
    WRITE(ratios);
    READ_DOUBLES(weight);
    WRITE(likelihood);
    float highest = -INFINITY;
    for (long s = 0; s < shapes; s++)
        highest = top_in(ratios + s * NODES, 0, count, highest);
    EACH_VECTOR(0, count,
        vec sum = ZERO;
        for (long s = 0; s < shapes; s++) {
            vec ratio = exponential(load(ratios + s * NODES + i, n) - highest);
            store(ratios + s * NODES + i, ratio, n);
            sum += (float)weight[s] * ratio;
        }
        store(likelihood + i, sum, n););
    return highest;
}

KERNEL(void, estimator_track_TemplateBank, nativeReweigh, jfloatArray ratios_, jint shapes, jint count,
    jfloatArray mass_, jdoubleArray weight_)
{
    READ(ratios);
    READ(mass);
    WRITE_DOUBLES(weight);
    for (long s = 0; s < shapes; s++) {
        vec sum = ZERO;
        EACH_VECTOR(0, count, sum += load(mass + i, n) * load(ratios + s * NODES + i, n););
        weight[s] *= sum_of(sum) + FLT_MIN;
    }
}

/* One row of Moments.table. */
struct moments {
    double centre, steepness, weight, prior, prior_first, prior_second, posterior, first, second, blur;
};

KERNEL(void, estimator_track_Moments, nativeTake, jdoubleArray table_, jint models, jfloatArray offset_,
    jfloatArray span_, jfloatArray likelihood_, jint count, jfloatArray predicted_)
{
    WRITE_DOUBLES(table);
    READ(offset);
    READ(span);
    READ(likelihood);
    WRITE(predicted);
    vec mass[(NODES + LANES - 1) / LANES];
    memset(predicted, 0, (size_t)count * sizeof *predicted);
    for (struct moments *m = (struct moments *)table; models > 0; m++, models--) {
        vec prior = ZERO, prior_first = ZERO, prior_second = ZERO;
        vec posterior = ZERO, first = ZERO, second = ZERO, blur = ZERO;
        float centre = (float)m->centre;
        float steepness = (float)m->steepness;
        EACH_VECTOR(0, count,
            vec x = load(offset + i, n) - centre;
            vec width = load(span + i, n);
            vec before = mass[i / LANES] = exponential(steepness * x * x) * width;
            vec after = before * load(likelihood + i, n);
            prior += before;
            prior_first += before * x;
            prior_second += before * x * x;
            posterior += after;
            first += after * x;
            second += after * x * x;
            blur += after * width * width;);
        *m = (struct moments){m->centre, m->steepness, m->weight, sum_of(prior), sum_of(prior_first),
            sum_of(prior_second), sum_of(posterior), sum_of(first), sum_of(second), sum_of(blur)};
        float share = (float)(m->weight / m->prior);
        EACH_VECTOR(0, count, store(predicted + i, load(predicted + i, n) + share * mass[i / LANES], n););
    }
}
