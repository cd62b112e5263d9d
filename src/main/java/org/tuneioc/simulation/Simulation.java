package org.tuneioc.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BlockClock;
import org.tuneioc.text.Words;

/** The samples of one simulated run, as whole counts within 16 bits. Unlike the live beam model, it allocates. */
public final class Simulation implements BlockReader {
    private static final double LOUDEST_RMS = 500;

    private final Setup setup;
    private final long seed;
    private final StreamInfo info;
    private final long samples;
    private final double noiseCounts;
    private final List<Channel> channels = new ArrayList<>();
    private final BlockClock clock;

    Simulation(Setup setup, long seed) {
        this.setup = setup;
        this.seed = seed;
        String description = "simulated: " + setup.particles() + " macro-particles, "
                + (setup.machine().bunched() ? "bunched, " : "coasting, ") + Words.number(setup.snrDb())
                + " dB SNR, seed " + seed;
        info = new StreamInfo(description, setup.channels(), setup.sampleRateHz(), setup.band(), true);
        samples = Math.max(1, Math.round(setup.seconds() * setup.sampleRateHz()));
        double loudestDb = setup.snrDb() + Math.max(0, setup.harmonicsDb());
        noiseCounts = LOUDEST_RMS * Math.min(1, 4 * Math.pow(10, -loudestDb / 20));
        clock = new BlockClock(setup.programme(), setup.sampleRateHz());
        rewind();
    }

    @Override
    public StreamInfo info() {
        return info;
    }

    @Override
    public boolean read(SampleBlock block) {
        if (clock.sample() >= samples) {
            return false;
        }
        long first = clock.sample();
        clock.next(block, samples - first);
        for (int plane = 0; plane < channels.size(); plane++) {
            Channel channel = channels.get(plane);
            boolean clipped = false;
            double gain = 0;
            for (int i = 0; i < block.count; i++) {
                gain = i % 64 == 0 ? setup.noiseGain().applyAsDouble((first + i + 0.5) / block.sampleRateHz) : gain;
                double counts = Math.rint(noiseCounts * channel.next(gain));
                if (Math.abs(counts) >= Short.MAX_VALUE) {
                    counts = Math.signum(counts) * Short.MAX_VALUE;
                    clipped = true;
                }
                block.samples[plane][i] = (float) counts;
            }
            block.clippedChannels |= channel.takeClipped() || clipped ? 1 << plane : 0;
        }
        return true;
    }

    /** From 0 to 1. */
    public double progress() {
        return (double) clock.sample() / samples;
    }

    /** The rms of the noise, before quantisation and at a gain of 1. */
    double noiseCounts() {
        return noiseCounts;
    }

    @Override
    public void rewind() {
        var random = new SplittableRandom(seed);
        RecordedNoise recorded = setup.noise();
        channels.clear();
        for (Plane plane : Plane.first(setup.channels())) {
            SplittableRandom ofNoise = random.split();
            DoubleSupplier noise = recorded == null ? ofNoise::nextGaussian : recorded.play(plane, ofNoise);
            channels.add(new Channel(setup, plane, random.split(), noise));
        }
        clock.rewind();
    }

    @Override
    public void close() {}
}
