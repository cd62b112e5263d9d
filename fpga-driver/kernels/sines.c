/* The native methods of spectrum.SineFit. */
#include <complex.h>
#include <math.h>

#include "glue.h"
#include "waves.h"

/* Phases and sums begin afresh, in double precision, with each row of this many samples. */
#define ROW 256

/* After this many samples a chirp's row is computed again, before its rounding errors add up. */
#define STRETCH (16 * ROW)

/* As in SineFit. */
#define MIN_RANK 1e-3

KERNEL(void, spectrum_SineFit, nativeRemoveTrend, jfloatArray x_, jint length)
{
    WRITE(x);
    float offset = x[0];
    double sum = 0, moment = 0;
    for (int row = 0; row < length; row += ROW) {
        vec level = ZERO, tilt = ZERO, t = floats(LANE);
        EACH_VECTOR(row, least(length, row + ROW),
            vec v = padded(load(x + i, n) - offset, n, 0);
            level += v;
            tilt += v * t;
            t += LANES;);
        sum += sum_of(level);
        moment += sum_of(tilt) + (double)row * sum_of(level);
    }
    double middle = (length - 1) / 2.0;
    double slope = (moment - sum * middle) / length * 12 / ((double)length * length - 1);
    float start = (float)(sum / length - slope * middle);
    EACH_VECTOR(0, length,
        store(x + i, load(x + i, n) - offset - (start + (float)slope * floats(LANE + (int)i)), n););
}

/* The real part is the cosine's amplitude, and the imaginary part the sine's. */
static double complex solve(double xc, double xs, double cc, double cs, double length)
{
    double ss = length - cc;
    double determinant = cc * ss - cs * cs;
    if (determinant > MIN_RANK * length * length / 4)
        return CMPLX((xc * ss - xs * cs) / determinant, (xs * cc - xc * cs) / determinant);
    return CMPLX(xc / length, xs / length);
}

static double complex turned_by(double cycles)
{
    return cexp(2 * M_PI * I * (cycles - rint(cycles)));
}

/*
 * A chirp needs no polynomial for each sample. Apart from its phase at the start, each row of it is the row
 * before times one and the same row of turns.
 */
struct chirp {
    wave row[ROW / LANES];
    wave turn[ROW / LANES];
    double frequency, growth;
    /* At the present row's start; its change to the next; and the change of that. */
    double complex phase, leap, first_leap, bend;
};

INLINE wave times(wave a, wave b)
{
    return (wave){a.cos * b.cos - a.sin * b.sin, a.cos * b.sin + a.sin * b.cos};
}

INLINE wave spread(double complex z)
{
    return (wave){splat((float)creal(z)), splat((float)cimag(z))};
}

static void prepare(struct chirp *chirp, double frequency, double growth)
{
    chirp->phase = chirp->leap = 1;
    chirp->frequency = frequency;
    chirp->growth = growth;
    chirp->first_leap = turned_by(ROW * (frequency + growth * ROW / 2));
    chirp->bend = turned_by(growth * ROW * ROW);
    for (int k = 0; k < ROW / LANES; k++) {
        wave w = wave_at(wrapped(growth * ROW) * floats(LANE + k * LANES));
        vec to_unit = 1.5f - 0.5f * (w.cos * w.cos + w.sin * w.sin);
        chirp->turn[k] = (wave){to_unit * w.cos, to_unit * w.sin};
    }
}

/* For each row in turn, from 0; the caller multiplies the row by the turns. */
INLINE void begin_row(struct chirp *chirp, int start)
{
    chirp->phase = start == 0 ? 1 : chirp->phase * chirp->leap;
    chirp->leap = start == 0 ? chirp->first_leap : chirp->leap * chirp->bend;
    if (start % STRETCH != 0)
        return;
    float rate = wrapped(chirp->frequency + chirp->growth * start);
    for (int k = 0; k < ROW / LANES; k++) {
        vec t = floats(LANE + k * LANES);
        chirp->row[k] = wave_at(t * (rate + (float)(chirp->growth / 2) * t));
    }
}

/* Runs the body for each vector of a row, with `w` as the wave without its phase at the start. */
#define EACH_WAVE(start, ...) \
    EACH_VECTOR(0, least(ROW, length - start), \
        wave w = chirp.row[i / LANES]; \
        chirp.row[i / LANES] = times(w, chirp.turn[i / LANES]); \
        __VA_ARGS__)

KERNEL(void, spectrum_SineFit, nativeRemove, jfloatArray samples_, jint from, jint length, jdouble frequency,
    jdouble growth)
{
    WRITE(samples);
    float *x = samples + from;
    struct chirp chirp;
    prepare(&chirp, frequency, growth);
    /* With z = cos + i sin, the sums of xz and of z^2 / 2. */
    double complex xz = 0, zz = 0;
    for (int stretch = 0; stretch < length; stretch += STRETCH) {
        wave some_xz = {ZERO, ZERO}, some_zz = {ZERO, ZERO};
        for (int start = stretch; start < least(length, stretch + STRETCH); start += ROW) {
            wave own_xz = {ZERO, ZERO}, own_zz = {ZERO, ZERO};
            begin_row(&chirp, start);
            EACH_WAVE(start,
                own_xz.cos += load(x + start + i, n) * w.cos;
                own_xz.sin += load(x + start + i, n) * w.sin;
                own_zz.cos += padded(w.cos, n, 0) * w.cos;
                own_zz.sin += padded(w.cos, n, 0) * w.sin;);
            own_zz.cos -= (float)least(ROW, length - start) / (2 * LANES);
            own_xz = times(own_xz, spread(chirp.phase));
            own_zz = times(own_zz, spread(chirp.phase * chirp.phase));
            some_xz = (wave){some_xz.cos + own_xz.cos, some_xz.sin + own_xz.sin};
            some_zz = (wave){some_zz.cos + own_zz.cos, some_zz.sin + own_zz.sin};
        }
        xz += CMPLX(sum_of(some_xz.cos), sum_of(some_xz.sin));
        zz += CMPLX(sum_of(some_zz.cos), sum_of(some_zz.sin));
    }
    double complex amplitude = solve(creal(xz), cimag(xz), length / 2.0 + creal(zz), cimag(zz), length);
    for (int start = 0; start < length; start += ROW) {
        begin_row(&chirp, start);
        wave own = spread(amplitude * conj(chirp.phase));
        EACH_WAVE(start, store(x + start + i, load(x + start + i, n) - own.cos * w.cos - own.sin * w.sin, n););
    }
}

/*
 * A steady line is simpler: one row of it, turned in phase, gives every other. With
 * z = cos + i sin, and u running from -1/2 to 1/2 over the window, all that a fit needs are the sums of xz and xzu.
 */
struct line {
    wave row[ROW / LANES];
    wave tilted[ROW / LANES];
    double complex leap;
    double complex amplitude;
    /* The sum of zu times what the fit leaves. */
    double complex drift;
};

static void tabulate(struct line *line, double frequency)
{
    for (int k = 0; k < ROW / LANES; k++) {
        vec t = floats(LANE + k * LANES);
        wave w = line->row[k] = wave_at(wrapped(frequency * k * LANES) + wrapped(frequency) * floats(LANE));
        line->tilted[k] = (wave){w.cos * t, w.sin * t};
    }
    line->leap = turned_by(frequency * ROW);
}

static void fit(struct line *line, const float *x, int length, double frequency)
{
    tabulate(line, frequency);
    double complex xz = 0, xzt = 0, phase = 1;
    for (int row = 0; row < length; row += ROW, phase *= line->leap) {
        vec c = ZERO, s = ZERO, ct = ZERO, st = ZERO;
        EACH_VECTOR(0, least(ROW, length - row),
            vec v = load(x + row + i, n);
            c += v * line->row[(size_t)i / LANES].cos;
            s += v * line->row[(size_t)i / LANES].sin;
            ct += v * line->tilted[(size_t)i / LANES].cos;
            st += v * line->tilted[(size_t)i / LANES].sin;);
        double complex own = CMPLX(sum_of(c), sum_of(s));
        xz += phase * own;
        xzt += phase * (CMPLX(sum_of(ct), sum_of(st)) + row * own);
    }
    /* The sums of z^2 and of z^2 t are geometric series. */
    double n = length;
    double complex gap = 1 - turned_by(2 * frequency), last = turned_by(2 * frequency * n);
    int still = cabs(gap) * n < 1e-3;
    double complex zz = still ? n : (1 - last) / gap;
    double complex zzu = (still ? n * (n - 1) / 2 : (zz - 1 - (n - 1) * last) / gap) / n - zz / 2;
    line->amplitude = solve(creal(xz), cimag(xz), (n + creal(zz)) / 2, cimag(zz) / 2, n);
    line->drift = xzt / n - xz / 2 - (conj(line->amplitude) * zzu - line->amplitude / 2) / 2;
}

static double mean_square(double complex amplitude)
{
    return creal(amplitude * conj(amplitude)) / 2;
}

KERNEL(jdouble, spectrum_SineFit, nativeRefineAndRemove, jfloatArray x_, jint length, jdouble frequency)
{
    WRITE(x);
    struct line line;
    double count = length;
    fit(&line, x, length, frequency);
    double step = cimag(line.amplitude * conj(line.drift)) / (2 * M_PI * mean_square(line.amplitude) * count * count / 12);
    if (fabs(step) * count < 0.5)
        fit(&line, x, length, frequency + step);
    double complex change = line.drift * 24 / count, phase = 1;
    for (int row = 0; row < length; row += ROW, phase *= conj(line.leap)) {
        float complex level = (float complex)(phase * (line.amplitude + change * (row / count - 0.5)));
        float complex tilt = (float complex)(phase * change / count);
        EACH_VECTOR(0, least(ROW, length - row),
            wave w = line.row[(size_t)i / LANES];
            wave t = line.tilted[(size_t)i / LANES];
            vec v = load(x + row + i, n) - crealf(level) * w.cos - cimagf(level) * w.sin;
            store(x + row + i, v - crealf(tilt) * t.cos - cimagf(tilt) * t.sin, n););
    }
    return mean_square(line.amplitude);
}
