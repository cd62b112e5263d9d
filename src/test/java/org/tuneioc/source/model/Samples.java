package org.tuneioc.source.model;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;

/** One channel of a reader, and what a spectrum analyser would say of it. */
public record Samples(double[] values, double rateHz) {
    /** A line's power, centre and rms width. */
    public record Moments(double power, double centreHz, double widthHz) {}

    /** A one-sided power spectrum, whose bins add up to the mean power. */
    public record Spectrum(double[] power, double rateHz) {
        public double binHz() {
            return rateHz / 2 / power.length;
        }

        /** At a frequency before sampling. */
        public double at(double frequencyHz) {
            return power[
                    Math.min(power.length - 1, (int)
                            Math.round(Math.abs(Math.IEEEremainder(frequencyHz, rateHz)) / binHz()))];
        }

        /** The power of white noise as high as the median bin. */
        public double noisePower() {
            return Arrays.stream(power)
                            .sorted()
                            .skip(power.length / 2)
                            .findFirst()
                            .orElseThrow()
                    * power.length;
        }

        /** Of what stands above the noise, near a frequency before sampling. */
        public Moments near(double frequencyHz, double reachHz) {
            double floor = noisePower() / power.length;
            double centre = Math.rint(frequencyHz / binHz()) * binHz();
            double[] sums = new double[3];
            for (int bin = (int) (-reachHz / binHz()); bin <= reachHz / binHz(); bin++) {
                for (int order = 0; order < 3; order++) {
                    sums[order] += (at(centre + bin * binHz()) - floor) * Math.pow(bin * binHz(), order);
                }
            }
            double mean = sums[1] / sums[0];
            return new Moments(sums[0], centre + mean, Math.sqrt(sums[2] / sums[0] - mean * mean));
        }
    }

    /** From where the reader stands, up to its end. */
    public static Samples read(BlockReader reader, int channel, double seconds) {
        double[] values = new double[(int) Math.round(seconds * reader.info().sampleRateHz())];
        var block = new SampleBlock(reader.info().channels());
        int count = 0;
        while (count < values.length && reader.read(block)) {
            for (int i = 0; i < block.count && count < values.length; i++) {
                values[count++] = block.samples[channel][i];
            }
        }
        return new Samples(Arrays.copyOf(values, count), reader.info().sampleRateHz());
    }

    public double power() {
        return Arrays.stream(values).map(x -> x * x).average().orElseThrow();
    }

    /** Averaged over Hann windows of this many samples. */
    public Spectrum spectrum(int length) {
        var fft = new DoubleFFT_1D(length);
        double[] power = new double[length / 2];
        double[] work = new double[length];
        int batches = values.length / length;
        for (int batch = 0; batch < batches; batch++) {
            for (int i = 0; i < length; i++) {
                work[i] = values[batch * length + i] * (1 - Math.cos(2 * Math.PI * i / length));
            }
            fft.realForward(work);
            for (int k = 1; k < power.length; k++) {
                power[k] += (work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1])
                        / (0.75 * batches * length * length);
            }
        }
        return new Spectrum(power, rateHz);
    }
}
