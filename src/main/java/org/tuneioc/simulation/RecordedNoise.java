package org.tuneioc.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.text.BadInputException;

/** Noise that was recorded without beam, less its mean, scaled to unit power and looped. */
public final class RecordedNoise {
    /** So many samples of a recording are used, over all channels. */
    public static final int MOST_SAMPLES = 1 << 24;

    private final float[][] channels;
    private final int length;
    private final double sampleRateHz;

    private RecordedNoise(float[][] channels, int length, double sampleRateHz) {
        this.channels = channels;
        this.length = length;
        this.sampleRateHz = sampleRateHz;
    }

    /** Reads from the reader's present position. */
    public static RecordedNoise read(BlockReader reader) {
        int count = reader.info().channels();
        int most = MOST_SAMPLES / count;
        float[][] channels = new float[count][SampleBlock.CAPACITY];
        var block = new SampleBlock(count);
        int length = 0;
        while (length < most && reader.read(block)) {
            int taken = Math.min(block.count, most - length);
            for (int channel = 0; channel < count; channel++) {
                if (length + taken > channels[channel].length) {
                    channels[channel] = Arrays.copyOf(channels[channel], 2 * channels[channel].length);
                }
                System.arraycopy(block.samples[channel], 0, channels[channel], length, taken);
            }
            length += taken;
        }
        for (float[] samples : channels) {
            normalise(samples, length, reader.info().description());
        }
        return new RecordedNoise(channels, length, reader.info().sampleRateHz());
    }

    private static void normalise(float[] samples, int length, String name) {
        double mean = IntStream.range(0, length).mapToDouble(i -> samples[i]).sum() / length;
        double power = IntStream.range(0, length)
                        .mapToDouble(i -> Math.pow(samples[i] - mean, 2))
                        .sum()
                / length;
        if (!(power > 0)) {
            throw new BadInputException(name + ": the samples are constant, and no noise; record them again");
        }
        for (int i = 0; i < length; i++) {
            samples[i] = (float) ((samples[i] - mean) / Math.sqrt(power));
        }
    }

    public double seconds() {
        return length / sampleRateHz;
    }

    double sampleRateHz() {
        return sampleRateHz;
    }

    /** Plays from a random place. Both planes share the only channel of a recording that has one. */
    DoubleSupplier play(Plane plane, SplittableRandom random) {
        float[] samples = channels[plane.channel() % channels.length];
        int[] position = {random.nextInt(length)};
        return () -> {
            position[0] = position[0] + 1 == length ? 0 : position[0] + 1;
            return samples[position[0]];
        };
    }
}
