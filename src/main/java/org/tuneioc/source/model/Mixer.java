package org.tuneioc.source.model;

import java.util.Arrays;
import org.tuneioc.kernel.Kernels;
import org.tuneioc.signal.SampleBlock;

/**
 * Adds up sidebands and noise. A block is cut into short segments, in each of which a sideband is a sine whose complex
 * amplitude moves in a straight line.
 */
final class Mixer {
    private static final int LONGEST_SEGMENT = 64;

    /** Segments per cycle of the rms width: with 12, the straight lines narrow a sideband by 4 %. */
    private static final double SEGMENTS_PER_CYCLE = 12;

    private static final float FULL_SCALE = Short.MAX_VALUE - 1;

    private final float[] sum = new float[SampleBlock.CAPACITY];

    /** The real and imaginary amplitude at the start of each segment, and at the end of the last. */
    private final float[] amplitudes = new float[2 * SampleBlock.CAPACITY + 2];

    private int count;
    private int length;
    private int segments;

    /** Begins a silent block for sidebands up to this rms width, in cycles per sample. */
    void begin(int samples, double widest) {
        count = samples;
        length = (int) Math.max(1, Math.min(LONGEST_SEGMENT, 1 / (SEGMENTS_PER_CYCLE * widest)));
        segments = (count + length - 1) / length;
        Arrays.fill(sum, 0, count, 0);
    }

    void add(Sideband sideband) {
        followEnvelope(sideband);
        double chirp = (sideband.endFrequency - sideband.startFrequency) * length / count;
        double frequency = sideband.startFrequency + chirp / 2;
        if (Kernels.fits(sum.length, count)) {
            nativeAdd(sum, count, length, amplitudes, sideband.carrierTurns, frequency, chirp);
            return;
        }
        double turns = sideband.carrierTurns;
        for (int k = 0; k < segments; k++) {
            addSegment(k, 2 * Math.PI * turns, 2 * Math.PI * frequency);
            turns = (turns + frequency * length) % 1;
            frequency += chirp;
        }
    }

    private void followEnvelope(Sideband sideband) {
        double droop = Math.pow(2 * Math.PI * sideband.width, 2) * (length * length - 1) / 6;
        double random = sideband.randomAmplitude / Math.sqrt(1 - droop);
        double pulsesPerSegment = sideband.width * length * Envelope.PULSES_PER_CYCLE;
        double gainStep = (sideband.endGain - sideband.startGain) * length / count;
        Envelope.fill(amplitudes, segments + 1, sideband.key, sideband.pulse, sideband.beyondPulse, pulsesPerSegment);
        for (int k = 0; k <= segments; k++) {
            double gain = sideband.startGain + k * gainStep;
            amplitudes[2 * k] = (float) (gain * (random * amplitudes[2 * k] + sideband.coherentAmplitude));
            amplitudes[2 * k + 1] = (float) (gain * random * amplitudes[2 * k + 1]);
        }
    }

    private void addSegment(int k, double phase, double step) {
        double re = amplitudes[2 * k];
        double im = amplitudes[2 * k + 1];
        double reStep = (amplitudes[2 * k + 2] - re) / length;
        double imStep = (amplitudes[2 * k + 3] - im) / length;
        double stepCos = Math.cos(step);
        double stepSin = Math.sin(step);
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        for (int i = k * length, end = Math.min(count, i + length); i < end; i++, re += reStep, im += imStep) {
            sum[i] += (float) (re * cos - im * sin);
            double turned = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = turned;
        }
    }

    /** Writes the block with white noise. One hash gives the same sample of four segments in a row. */
    void write(float[] out, float noiseRms, long noiseKey) {
        if (Kernels.fits(out.length, count)) {
            nativeNoise(out, count, length, noiseKey, Gaussians.QUANTILES);
        } else {
            for (int i = 0; i < length; i++) {
                long key = Gaussians.hash(noiseKey, i);
                int k = 0;
                for (; i + (k + 3) * length < count; k += 4) {
                    long hash = Gaussians.hash(key, k);
                    for (int which = 0; which < 4; which++) {
                        out[i + (k + which) * length] = Gaussians.deviate(hash, which);
                    }
                }
                for (; i + k * length < count; k++) {
                    out[i + k * length] = Gaussians.deviate(Gaussians.hash(key, k), 0);
                }
            }
        }
        scaleAndAdd(out, noiseRms, sum, count);
    }

    /** Adds the block, without noise. */
    void addTo(float[] out, float gain) {
        addMultiple(out, gain, sum, count);
    }

    private static void scaleAndAdd(float[] values, float factor, float[] added, int n) {
        for (int i = 0; i < n; i++) {
            values[i] = factor * values[i] + added[i];
        }
    }

    static void addMultiple(float[] sum, float factor, float[] values, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += factor * values[i];
        }
    }

    static void addMultiples(float[] sum, float a, float[] first, float b, float[] second, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += a * first[i] + b * second[i];
        }
    }

    /** Makes whole counts that stay short of 16-bit full scale. */
    static void quantise(float[] values, int n) {
        float rounder = 3 << 22; // floats this large have no fraction
        for (int i = 0; i < n; i++) {
            values[i] = values[i] + rounder - rounder;
        }
        for (int i = 0; i < n; i++) { // exact for whole numbers, and several times faster than min and max
            values[i] = 0.5f * (Math.abs(values[i] + FULL_SCALE) - Math.abs(values[i] - FULL_SCALE));
        }
    }

    private static native void nativeAdd(
            float[] sum, int count, int length, float[] amplitudes, double turns, double frequency, double chirp);

    private static native void nativeNoise(float[] out, int count, int length, long key, float[] quantiles);
}
