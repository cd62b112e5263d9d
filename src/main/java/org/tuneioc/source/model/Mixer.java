package org.tuneioc.source.model;

import java.util.Arrays;
import org.tuneioc.signal.SampleBlock;

/**
 * Adds up sidebands and noise. A block is cut into short segments, in each of which a sideband is a crossfade of two
 * sines. The sines' recurrences run across all segments at once, in loops that the JIT vectorises.
 */
final class Mixer {
    private static final int LONGEST_SEGMENT = 64;

    /** Segments per cycle of the rms width: with 12, crossfading narrows a sideband by 4 %. */
    private static final double SEGMENTS_PER_CYCLE = 12;

    private static final float FULL_SCALE = Short.MAX_VALUE - 1;

    /** {@code rows[i][k]} is sample i of segment k. */
    private final float[][] rows = new float[LONGEST_SEGMENT][];

    private final float[][] sines = new float[4][SampleBlock.CAPACITY];
    private final float[] twiceCosine = new float[SampleBlock.CAPACITY];
    private final Envelope envelope = new Envelope();
    private int count;
    private int length;
    private int segments;

    Mixer() {
        Arrays.setAll(rows, i -> new float[SampleBlock.CAPACITY / (i + 1) + 1]);
    }

    /** Begins a silent block for sidebands up to this rms width, in cycles per sample. */
    void begin(int samples, double widest) {
        count = samples;
        length = (int) Math.max(1, Math.min(LONGEST_SEGMENT, 1 / (SEGMENTS_PER_CYCLE * widest)));
        segments = (count + length - 1) / length;
        for (int i = 0; i < length; i++) {
            Arrays.fill(rows[i], 0, segments, 0);
        }
    }

    void add(Sideband sideband) {
        startSines(sideband);
        for (int i = 0; i < length; i++) {
            int now = i & 1;
            float faded = (float) i / length;
            addAndStep(rows[i], 1 - faded, sines[now], sines[1 - now], twiceCosine, segments);
            addAndStep(rows[i], faded, sines[2 + now], sines[3 - now], twiceCosine, segments);
        }
    }

    /** Adds a sine's present values to a row, and replaces them by those of two samples later. */
    private static void addAndStep(float[] row, float weight, float[] now, float[] next, float[] twiceCos, int n) {
        for (int k = 0; k < n; k++) {
            float value = now[k];
            row[k] += weight * value;
            now[k] = twiceCos[k] * next[k] - value;
        }
    }

    /** The first two samples, in each segment, of the sine that fades out and of the one that fades in. */
    private void startSines(Sideband sideband) {
        double chirp = 2 * Math.PI * (sideband.endFrequency - sideband.startFrequency) * length / count;
        double step = 2 * Math.PI * sideband.startFrequency + chirp / 2;
        double carrierRe = Math.cos(2 * Math.PI * sideband.carrierTurns);
        double carrierIm = Math.sin(2 * Math.PI * sideband.carrierTurns);
        double stepRe = Math.cos(step);
        double stepIm = Math.sin(step);
        double leapRe = Math.cos(step * length);
        double leapIm = Math.sin(step * length);
        double stepTurnRe = Math.cos(chirp);
        double stepTurnIm = Math.sin(chirp);
        double leapTurnRe = Math.cos(chirp * length);
        double leapTurnIm = Math.sin(chirp * length);
        double droop = Math.pow(2 * Math.PI * sideband.width, 2) * (length * length - 1) / 6;
        double random = sideband.randomAmplitude / Math.sqrt(1 - droop);
        double pulsesPerSegment = sideband.width * length * Envelope.PULSES_PER_CYCLE;
        double gainStep = (sideband.endGain - sideband.startGain) * length / count;
        envelope.select(sideband.key, sideband.pulse);
        envelope.moveTo(sideband.pulse, sideband.beyondPulse);
        double re = sideband.startGain * (random * envelope.re + sideband.coherentAmplitude);
        double im = sideband.startGain * random * envelope.im;
        for (int k = 0; k < segments; k++) {
            double secondRe = carrierRe * stepRe - carrierIm * stepIm;
            double secondIm = carrierIm * stepRe + carrierRe * stepIm;
            sines[0][k] = (float) (re * carrierRe - im * carrierIm);
            sines[1][k] = (float) (re * secondRe - im * secondIm);
            envelope.moveTo(sideband.pulse, sideband.beyondPulse + (k + 1) * pulsesPerSegment);
            double gain = sideband.startGain + (k + 1) * gainStep;
            re = gain * (random * envelope.re + sideband.coherentAmplitude);
            im = gain * random * envelope.im;
            sines[2][k] = (float) (re * carrierRe - im * carrierIm);
            sines[3][k] = (float) (re * secondRe - im * secondIm);
            twiceCosine[k] = (float) (2 * stepRe);
            double turned = carrierRe * leapRe - carrierIm * leapIm;
            carrierIm = carrierIm * leapRe + carrierRe * leapIm;
            carrierRe = turned;
            turned = leapRe * leapTurnRe - leapIm * leapTurnIm;
            leapIm = leapIm * leapTurnRe + leapRe * leapTurnIm;
            leapRe = turned;
            turned = stepRe * stepTurnRe - stepIm * stepTurnIm;
            stepIm = stepIm * stepTurnRe + stepRe * stepTurnIm;
            stepRe = turned;
        }
    }

    /** Writes the block with white noise. */
    void write(float[] out, float noiseRms, long noiseKey) {
        for (int i = 0; i < length; i++) {
            scatter(rows[i], filled(i), out, i, noiseRms, Gaussians.hash(noiseKey, i));
        }
    }

    /** Adds the block, without noise. */
    void addTo(float[] out, float gain) {
        int stride = length;
        for (int i = 0; i < stride; i++) {
            float[] row = rows[i];
            int filled = filled(i);
            for (int k = 0; k < filled; k++) {
                out[i + k * stride] += gain * row[k];
            }
        }
    }

    private int filled(int row) {
        return (count - row + length - 1) / length;
    }

    private void scatter(float[] row, int filled, float[] out, int first, float noiseRms, long key) {
        int stride = length;
        int at = first;
        int k = 0;
        for (; k < filled - 3; k += 4, at += 4 * stride) {
            long hash = Gaussians.hash(key, k);
            out[at] = row[k] + noiseRms * Gaussians.deviate(hash, 0);
            out[at + stride] = row[k + 1] + noiseRms * Gaussians.deviate(hash, 1);
            out[at + 2 * stride] = row[k + 2] + noiseRms * Gaussians.deviate(hash, 2);
            out[at + 3 * stride] = row[k + 3] + noiseRms * Gaussians.deviate(hash, 3);
        }
        for (; k < filled; k++, at += stride) {
            out[at] = row[k] + noiseRms * Gaussians.deviate(Gaussians.hash(key, k), 0);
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
}
