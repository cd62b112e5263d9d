/* The native methods of spectrum.SineFit. */
#include <complex.h>
#include <math.h>

#include "glue.h"

/* Phases and sums begin afresh, in double precision, with each row of this many samples. */
#define ROW 256

/* A fit keeps this much of its sine and cosine for the subtraction, and computes the rest again. */
#define KEPT 6400

/* As in SineFit. */
#define MIN_RANK 1e-3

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

/* Runs the body for each vector of a row, with `w` as the chirped wave. */
#define EACH_WAVE(row, ...) \
    do { \
        float phase_ = wrapped(row * (frequency + chirp / 2 * row)); \
        float rate_ = wrapped(frequency + chirp * row); \
        vec t_ = floats(LANE); \
        EACH_VECTOR(row, least(length, row + ROW), \
            wave w = wave_at(phase_ + t_ * (rate_ + (float)(chirp / 2) * t_)); \
            t_ += LANES; \
            __VA_ARGS__); \
    } while (0)

KERNEL(void, spectrum_SineFit, nativeRemove, jfloatArray samples_, jint from, jint length, jdouble frequency,
    jdouble chirp)
{
    WRITE(samples);
    float *x = samples + from;
    wave kept[KEPT / LANES];
    double sums[4] = {0};
    for (int row = 0; row < length; row += ROW) {
        vec xc = ZERO, xs = ZERO, cc = ZERO, cs = ZERO;
        EACH_WAVE(row,
            if (row < KEPT)
                kept[(size_t)i / LANES] = w;
            xc += load(x + i, n) * w.cos;
            xs += load(x + i, n) * w.sin;
            cc += padded(w.cos, n, 0) * w.cos;
            cs += padded(w.cos, n, 0) * w.sin;);
        sums[0] += sum_of(xc);
        sums[1] += sum_of(xs);
        sums[2] += sum_of(cc);
        sums[3] += sum_of(cs);
    }
    double complex amplitude = solve(sums[0], sums[1], sums[2], sums[3], length);
    float a = (float)creal(amplitude);
    float b = (float)cimag(amplitude);
    EACH_VECTOR(0, least(length, KEPT),
        wave w = kept[(size_t)i / LANES];
        store(x + i, load(x + i, n) - a * w.cos - b * w.sin, n););
    for (int row = KEPT; row < length; row += ROW)
        EACH_WAVE(row, store(x + i, load(x + i, n) - a * w.cos - b * w.sin, n););
}

/*
 * A steady line needs no polynomial for each sample: one row of it, turned in phase, gives every other. With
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

static double complex turned_by(double cycles)
{
    return cexp(2 * M_PI * I * (cycles - rint(cycles)));
}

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
