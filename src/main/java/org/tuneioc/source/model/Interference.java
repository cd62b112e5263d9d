package org.tuneioc.source.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;

/** Adds all {@link Defects} but crosstalk to a stream of blocks, without allocating. For both beam models. */
@Internal
public final class Interference {
    /** How many counts the defects may reach, of the 32,767 that there are. */
    private static final double ROOM = 24_000;

    private final int channels;
    private final double bandPower;
    private final float noiseRms;
    private final Spurs spurs;
    private final Impulses impulses;
    private final @Nullable RoughFloor floor;
    private final SchottkyLines harmonics;
    private final Mixer mixer = new Mixer();
    private final float[] common = new float[SampleBlock.CAPACITY];
    private long sample;

    /** @param cleanNoiseRms the counts that the white noise would have without defects */
    public Interference(
            Defects defects,
            Machine machine,
            Programme programme,
            StreamInfo info,
            double snrDb,
            double cleanNoiseRms,
            long seed) {
        channels = info.channels();
        spurs = new Spurs(defects.spurs(), info.sampleRateHz());
        impulses = new Impulses(defects, info, Gaussians.hash(seed, 2));
        var floorDb = defects.floorDb();
        floor = floorDb == null ? null : new RoughFloor(floorDb, info, Gaussians.hash(seed, 3));
        harmonics = new SchottkyLines(machine, programme, info.band(), null, Gaussians.hash(seed, 4));
        bandPower = Math.pow(10, (snrDb + defects.longitudinalDb()) / 10);
        double bands = 1 + (info.band().highHz() - info.band().lowHz()) / programme.revolutionHzAt(0);
        double variance = (bandPower > 0 ? bands * bandPower : 0) + (floor == null ? 0 : floor.power());
        noiseRms = (float) Math.min(cleanNoiseRms, ROOM / (spurs.peak() + impulses.peak() + 5 * Math.sqrt(variance)));
    }

    /** The counts that the white noise must have, for the defects to have their size and to fit 16 bits. */
    public double noiseRms() {
        return noiseRms;
    }

    /** Adds to the stream's next block. */
    public void addTo(SampleBlock block) {
        double startS = sample / block.sampleRateHz;
        double endS = (sample + block.count - 0.5) / block.sampleRateHz;
        Arrays.fill(common, 0, block.count, 0);
        spurs.addTo(common, block.count, startS, noiseRms);
        double power = bandPower * noiseRms * noiseRms;
        if (harmonics.mix(mixer, block, startS, endS, power, 0)) {
            mixer.addTo(common, 1);
        }
        for (int channel = 0; channel < channels; channel++) {
            float[] out = block.samples[channel];
            Mixer.addMultiple(out, 1, common, block.count);
            impulses.addTo(out, channel, sample, block.count, noiseRms);
            if (floor != null) {
                floor.addTo(out, channel, sample, block.count, noiseRms);
            }
        }
        sample += block.count;
    }

    public void rewind() {
        sample = 0;
        spurs.rewind();
        impulses.rewind();
        harmonics.rewind();
    }
}
