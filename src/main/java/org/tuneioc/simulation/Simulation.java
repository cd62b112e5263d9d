package org.tuneioc.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BlockClock;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Interference;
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
    private final @Nullable Interference interference;

    Simulation(Setup setup, long seed) {
        this.setup = setup;
        this.seed = seed;
        String description = "simulated: " + setup.particles() + " macro-particles, "
                + (setup.machine().bunched() ? "bunched, " : "coasting, ") + Words.number(setup.snrDb())
                + " dB SNR, seed " + seed;
        info = new StreamInfo(description, setup.channels(), setup.sampleRateHz(), setup.band(), true);
        samples = Math.max(1, Math.round(setup.seconds() * setup.sampleRateHz()));
        double loudestDb = setup.snrDb() + Math.max(0, setup.harmonicsDb());
        double cleanCounts = LOUDEST_RMS * Math.min(1, 4 * Math.pow(10, -loudestDb / 20));
        interference = setup.defects().equals(Defects.NONE)
                ? null
                : new Interference(
                        setup.defects(), setup.machine(), setup.programme(), info, setup.snrDb(), cleanCounts, seed);
        noiseCounts = interference == null ? cleanCounts : interference.noiseRms();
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
        block.noBeam = setup.gated() && isEmpty(first, block);
        for (int plane = 0; plane < channels.size(); plane++) {
            Channel channel = channels.get(plane);
            double gain = 0;
            for (int i = 0; i < block.count; i++) {
                gain = i % 64 == 0 ? setup.noiseGain().applyAsDouble((first + i + 0.5) / block.sampleRateHz) : gain;
                block.samples[plane][i] = (float) Math.rint(noiseCounts * channel.next(gain));
            }
        }
        if (interference != null) {
            interference.addTo(block);
        }
        for (int plane = 0; plane < channels.size(); plane++) {
            boolean clipped = quantise(block.samples[plane], block.count);
            block.clippedChannels |= channels.get(plane).takeClipped() || clipped ? 1 << plane : 0;
        }
        return true;
    }

    /** The pickup's steps and the front end's filter smear the beam's edges, so a margin must be empty too. */
    private boolean isEmpty(long first, SampleBlock block) {
        double marginS = Pickup.LONGEST_STEP_S + (setup.adc() == null ? 0 : Decimator.DELAY / block.sampleRateHz);
        return setup.programme()
                .isEmptyBetween(
                        Math.max(0, first / block.sampleRateHz - marginS),
                        (first + block.count) / block.sampleRateHz + marginS);
    }

    /** Returns whether any value clipped. */
    private static boolean quantise(float[] values, int count) {
        boolean clipped = false;
        for (int i = 0; i < count; i++) {
            values[i] = (float) Math.rint(values[i]);
            if (Math.abs(values[i]) >= Short.MAX_VALUE) {
                values[i] = Math.signum(values[i]) * Short.MAX_VALUE;
                clipped = true;
            }
        }
        return clipped;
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
        RecordedNoise recorded = setup.noise();
        channels.clear();
        for (Plane plane : Plane.first(setup.channels())) {
            SplittableRandom ofNoise = random(2 * plane.channel());
            DoubleSupplier noise = recorded == null ? ofNoise::nextGaussian : recorded.play(plane, ofNoise);
            channels.add(new Channel(setup, signal(plane), noise));
        }
        clock.rewind();
        if (interference != null) {
            interference.rewind();
        }
    }

    /** With crosstalk, a channel tracks the other plane's particles too, from that plane's seed. */
    private DoubleSupplier signal(Plane plane) {
        Pickup own = pickup(plane);
        double crosstalk = setup.defects().crosstalkAmplitude();
        if (crosstalk == 0) {
            return own::next;
        }
        Pickup other = pickup(plane == Plane.X ? Plane.Y : Plane.X);
        return () -> own.next() + crosstalk * other.next();
    }

    private Pickup pickup(Plane plane) {
        Adc adc = setup.adc();
        double rateHz = (adc == null ? 1 : adc.decimation()) * setup.sampleRateHz();
        return new Pickup(setup, plane, rateHz, random(2 * plane.channel() + 1));
    }

    /** One of the seed's independent streams, from its start. */
    private SplittableRandom random(int stream) {
        var root = new SplittableRandom(seed);
        for (int skipped = 0; skipped < stream; skipped++) {
            root.split();
        }
        return root.split();
    }

    @Override
    public void close() {}
}
