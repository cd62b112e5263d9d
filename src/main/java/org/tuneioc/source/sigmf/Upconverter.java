package org.tuneioc.source.sigmf;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;

/**
 * Turns complex baseband into the real samples that an undersampling ADC would have taken: it interpolates to the
 * lowest multiple of the rate that holds the span in one Nyquist zone, and mixes back up. Being causal, it delays the
 * signal by 12 input samples, and f0 is set back to match.
 */
final class Upconverter {
    private static final int TAPS = 24;
    private static final int HISTORY = TAPS - 1;
    private static final int LARGEST_FACTOR = 64;

    private final Header header;
    private final StreamInfo info;
    private final int factor;
    private final double turnsPerOutput;
    private final float[][] phases;
    private final float[][] inPhase;
    private final float[][] quadrature;
    private final float[] decoded;
    private double carrierTurns;

    /** For how many more input samples the interpolator's history may hold beam. */
    private int beamSamplesLeft;

    Upconverter(Header header) {
        this.header = header;
        StreamInfo input = header.info();
        factor = factor(header);
        double rateHz = factor * input.sampleRateHz();
        info = new StreamInfo(input.description(), input.channels(), rateHz, input.band(), input.simulated());
        turnsPerOutput = header.centreHz() / rateHz % 1;
        phases = new float[factor][TAPS];
        for (int phase = 0; phase < factor; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double x = HISTORY - tap + (double) phase / factor - TAPS / 2.0;
                double hann = Math.pow(Math.cos(Math.PI * x / TAPS), 2);
                phases[phase][tap] = (float) (x == 0 ? 1 : hann * Math.sin(Math.PI * x) / (Math.PI * x));
            }
        }
        decoded = new float[mostInputSamples()];
        inPhase = new float[input.channels()][HISTORY + decoded.length];
        quadrature = new float[input.channels()][HISTORY + decoded.length];
    }

    /** All that was recorded must stay clear of the passband's aliases, or a line outside it would fold into it. */
    private static int factor(Header header) {
        double rateHz = header.info().sampleRateHz();
        double lowHz = Math.max(0, header.centreHz() - rateHz / 2);
        double highHz = header.centreHz() + rateHz / 2;
        for (int factor = 2; factor <= LARGEST_FACTOR; factor++) {
            double zoneHz = factor * rateHz / 2;
            if (highHz <= (Math.floor(lowHz / zoneHz) + 1) * zoneHz) {
                return factor;
            }
        }
        throw new BadInputException(header.meta().name() + ": no multiple of the sample rate up to " + LARGEST_FACTOR
                + " holds the span in one Nyquist zone; record at a slightly different centre frequency");
    }

    StreamInfo info() {
        return info;
    }

    int mostInputSamples() {
        return SampleBlock.CAPACITY / factor;
    }

    /**
     * Holds back the start of a no-beam stretch until the beam has left the interpolator. Returns how many of the input
     * samples belong in this block.
     */
    int delayGate(SampleBlock block, int count) {
        if (!block.noBeam) {
            beamSamplesLeft = HISTORY;
            return count;
        }
        if (block.gap || beamSamplesLeft == 0) {
            beamSamplesLeft = 0;
            return count;
        }
        int held = Math.min(count, beamSamplesLeft);
        beamSamplesLeft -= held;
        block.noBeam = false;
        return held;
    }

    /** Fills one channel of the block, and returns whether it clipped. */
    boolean decode(ByteBuffer bytes, int first, int channel, int count, SampleBlock block) {
        float[] re = inPhase[channel];
        float[] im = quadrature[channel];
        if (block.gap) {
            Arrays.fill(re, 0, HISTORY, 0);
            Arrays.fill(im, 0, HISTORY, 0);
        }
        SampleType type = header.datatype().type();
        boolean clipped = type.decode(bytes, first, header.frameBytes(), decoded, count);
        System.arraycopy(decoded, 0, re, HISTORY, count);
        clipped |= type.decode(bytes, first + type.bytes(), header.frameBytes(), decoded, count);
        System.arraycopy(decoded, 0, im, HISTORY, count);
        mixUp(re, im, count, block.samples[channel]);
        System.arraycopy(re, count, re, 0, HISTORY);
        System.arraycopy(im, count, im, 0, HISTORY);
        return clipped;
    }

    private void mixUp(float[] re, float[] im, int count, float[] out) {
        double cos = Math.cos(2 * Math.PI * carrierTurns);
        double sin = Math.sin(2 * Math.PI * carrierTurns);
        double stepCos = Math.cos(2 * Math.PI * turnsPerOutput);
        double stepSin = Math.sin(2 * Math.PI * turnsPerOutput);
        for (int i = 0; i < count; i++) {
            for (int phase = 0; phase < factor; phase++) {
                float[] taps = phases[phase];
                float sumRe = 0;
                float sumIm = 0;
                for (int tap = 0; tap < TAPS; tap++) {
                    sumRe += taps[tap] * re[i + tap];
                    sumIm += taps[tap] * im[i + tap];
                }
                out[i * factor + phase] = (float) (sumRe * cos - sumIm * sin);
                double turned = cos * stepCos - sin * stepSin;
                sin = sin * stepCos + cos * stepSin;
                cos = turned;
            }
        }
    }

    /** Restates the block's counts and rate for the real samples, once every channel is filled. */
    void finish(SampleBlock block) {
        block.revolutionHz -= block.revolutionSlopeHzPerS * (TAPS / 2.0) / block.sampleRateHz;
        block.count *= factor;
        block.lostSamples *= factor;
        block.sampleRateHz = info.sampleRateHz();
        carrierTurns = (carrierTurns + block.count * turnsPerOutput) % 1;
    }

    void reset() {
        beamSamplesLeft = 0;
        carrierTurns = 0;
        for (int channel = 0; channel < inPhase.length; channel++) {
            Arrays.fill(inPhase[channel], 0);
            Arrays.fill(quadrature[channel], 0);
        }
    }
}
