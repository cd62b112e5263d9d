/* The native methods of source.model.Mixer. */
#include "glue.h"
#include "waves.h"

/* As in Mixer and Gaussians. */
#define LONGEST_SEGMENT 64
#define QUANTILES 8192

KERNEL(void, source_model_Mixer, nativeAdd, jfloatArray sum_, jint count, jint length, jfloatArray amplitudes_,
    jdouble turns, jdouble frequency, jdouble chirp)
{
    WRITE(sum);
    READ(amplitudes);
    float per_sample = 1.f / (float)length;
    const float *ends = amplitudes;
    for (int start = 0; start < count; start += length, ends += 2) {
        double k = start / length;
        float phase = wrapped(turns + k * length * (frequency + chirp * (k - 1) / 2));
        float rate = wrapped(frequency + chirp * k);
        EACH_VECTOR(0, least(length, count - start),
            vec t = floats(LANE + (int)i);
            wave w = wave_at(phase + rate * t);
            vec re = ends[0] + (ends[2] - ends[0]) * per_sample * t;
            vec im = ends[1] + (ends[3] - ends[1]) * per_sample * t;
            store(sum + start + i, load(sum + start + i, n) + re * w.cos - im * w.sin, n););
    }
}

INLINE uint64_t hash(uint64_t key, long counter)
{
    uint64_t z = key + (uint64_t)counter * 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
}

KERNEL(void, source_model_Mixer, nativeNoise, jfloatArray out_, jint count, jint length, jlong key, jfloatArray quantiles_)
{
    WRITE(out);
    READ(quantiles);
    uint64_t keys[LONGEST_SEGMENT];
    union {
        uint64_t whole[LONGEST_SEGMENT];
        uint16_t quarter[LONGEST_SEGMENT][4];
    } hashes;
    for (int i = 0; i < length; i++)
        keys[i] = hash((uint64_t)key, i);
    for (long k = 0; k * length < count; k += 4) {
        float *segment = out + k * length;
        int fours = most(0, least(length, (int)(count - (k + 3) * length)));
        for (int i = 0; i < fours; i++)
            hashes.whole[i] = hash(keys[i], k) & 0x0001000100010001 * (QUANTILES - 1);
        for (long i = 0; i < fours; i++)
            UNROLLED (long which = 0; which < 4; which++)
                segment[i + which * length] = quantiles[hashes.quarter[i][which]];
        for (int i = fours; i < length; i++)
            for (long rest = k; i + rest * length < count; rest++)
                out[i + rest * length] = quantiles[hash(keys[i], rest) % QUANTILES];
    }
}
