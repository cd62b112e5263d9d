package org.tuneioc.source.model;

import org.tuneioc.source.StreamInfo;

/** The ringing of pulsed magnets: decaying sines of random phase and size, as a Poisson process in each channel. */
final class Impulses {
    private static final double DECAY_S = 6e-6;
    private static final double DECAYS_KEPT = 6;
    private static final int LONGEST = 1 << 16;
    private static final double LEAST_ENERGY = 1.0 / 8;
    private static final double MOST_ENERGY = 4;

    private final long key;
    private final double meanSpacing;
    private final double amplitude;
    private final float[] cosines;
    private final float[] sines;

    /** Per channel, the number and the first sample of the earliest impulse that has not yet died away. */
    private final long[] numbers;

    private final long[] starts;

    Impulses(Defects defects, StreamInfo info, long key) {
        this.key = key;
        double rateHz = info.sampleRateHz();
        meanSpacing = rateHz / defects.impulsesPerS();
        double decay = Math.min(LONGEST / DECAYS_KEPT, DECAY_S / Defects.size(info.band()) * rateHz);
        double step = 2 * Math.PI * (Defects.within(info.band(), 0.3) / rateHz % 1);
        cosines = new float[(int) Math.ceil(DECAYS_KEPT * decay)];
        sines = new float[cosines.length];
        double energy = 0;
        for (int i = 0; i < cosines.length; i++) {
            double envelope = Math.exp(-i / decay);
            cosines[i] = (float) (envelope * Math.cos(step * i));
            sines[i] = (float) (envelope * Math.sin(step * i));
            energy += envelope * envelope / 2;
        }
        amplitude = defects.impulsesPerS() > 0 ? Math.sqrt(1e-3 * defects.impulseMs() * rateHz / energy) : 0;
        numbers = new long[info.channels()];
        starts = new long[info.channels()];
        rewind();
    }

    /** Over the rms of the white noise. */
    double peak() {
        return amplitude * Math.sqrt(MOST_ENERGY);
    }

    void addTo(float[] out, int channel, long firstSample, int count, float noiseRms) {
        long number = numbers[channel];
        long start = starts[channel];
        while (start < firstSample + count) {
            double size = noiseRms * peak() * Math.pow(LEAST_ENERGY / MOST_ENERGY, uniform(channel, number, 1) / 2);
            double phase = 2 * Math.PI * uniform(channel, number, 2);
            float re = (float) (size * Math.cos(phase));
            float im = (float) (size * Math.sin(phase));
            int offset = (int) (start - firstSample);
            for (int i = Math.max(0, -offset); i < Math.min(cosines.length, count - offset); i++) {
                out[offset + i] += re * cosines[i] - im * sines[i];
            }
            boolean over = offset + cosines.length <= count;
            start += spacing(channel, ++number);
            if (over) {
                numbers[channel] = number;
                starts[channel] = start;
            }
        }
    }

    private long spacing(int channel, long number) {
        return (long) Math.min(1e18, Math.ceil(-meanSpacing * Math.log(uniform(channel, number, 0))));
    }

    /** In (0, 1). */
    private double uniform(int channel, long number, int which) {
        return ((Gaussians.hash(Gaussians.hash(key, channel), 3 * number + which) >>> 12) + 0.5) * 0x1p-52;
    }

    void rewind() {
        for (int channel = 0; channel < starts.length; channel++) {
            numbers[channel] = 0;
            starts[channel] = spacing(channel, 0);
        }
    }
}
