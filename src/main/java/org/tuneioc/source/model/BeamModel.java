package org.tuneioc.source.model;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * Endless, seeded ADC samples of a beam's transverse Schottky signal: every sideband in the passband as Gaussian noise
 * of the width that the machine gives it, on white noise, and without {@link Defects} unless they are asked for. The SNR
 * is one sideband's power over that of the white noise. Samples are whole numbers that fit 16 bits.
 */
public final class BeamModel implements BlockReader {
    /** The most sidebands that a passband may hold. */
    public static final int MOST_SIDEBANDS = 256;

    private static final double LOUDEST_RMS = 1000;

    private final Machine machine;
    private final StreamInfo info;
    private final Programme undelayed;
    private final Programme programme;
    private final double snrDb;
    private final long seed;
    private final Options options;
    private final double noiseRms;
    private final double sidebandRms;
    private final float crosstalk;
    private final @Nullable Interference interference;
    private final BlockClock clock;

    /** Per plane that reaches a channel. */
    private final SchottkyLines[] sidebands;

    private final Mixer[] mixers;

    private record Options(double coherentShare, Defects defects, boolean gated, double leadInS) {
        static final Options NONE = new Options(0, Defects.NONE, false, 0);

        Options {
            Range.of(0, 1).check("the coherent share", coherentShare);
            Range.of(0, 1e6).check("the lead-in in seconds", leadInS);
        }
    }

    private BeamModel(Machine machine, StreamInfo info, Programme undelayed, double snrDb, long seed, Options options) {
        this.machine = machine;
        this.info = info;
        this.undelayed = undelayed;
        programme = options.leadInS > 0 ? undelayed.delayedBy(options.leadInS) : undelayed;
        this.snrDb = Range.of(-200, 60).check("the SNR in dB", snrDb);
        this.seed = seed;
        this.options = options;
        Range.whole(1, 2).check("the number of channels", info.channels());
        Range.of(RecordingHints.MIN_HZ, RecordingHints.MAX_HZ).check("the sample rate in Hz", info.sampleRateHz());
        if (2 * (info.band().highHz() - info.band().lowHz()) / undelayed.revolutionHzAt(0) > MOST_SIDEBANDS - 6) {
            throw new BadInputException("the passband holds more than " + (MOST_SIDEBANDS - 6)
                    + " sidebands, too many for the beam model; narrow it");
        }
        double cleanRms = LOUDEST_RMS * Math.min(1, Math.pow(10, -snrDb / 20) * 2);
        interference = options.defects.equals(Defects.NONE)
                ? null
                : new Interference(options.defects, machine, programme, info, snrDb, cleanRms, seed);
        noiseRms = interference == null ? cleanRms : interference.noiseRms();
        sidebandRms = noiseRms * Math.pow(10, snrDb / 20);
        crosstalk = (float) options.defects.crosstalkAmplitude();
        clock = new BlockClock(programme, info.sampleRateHz(), options.leadInS);
        sidebands = Plane.first(crosstalk > 0 ? 2 : info.channels()).stream()
                .map(plane -> new SchottkyLines(machine, programme, info.band(), plane, key(seed, plane.channel())))
                .toArray(SchottkyLines[]::new);
        mixers = Stream.generate(Mixer::new).limit(sidebands.length).toArray(Mixer[]::new);
    }

    private static long key(long seed, int channel) {
        return Gaussians.hash(Gaussians.hash(seed, 1), channel);
    }

    /** Plays {@link Programme#sapt}. */
    public static BeamModel cycles(
            Machine machine, Band band, double sampleRateHz, int channels, double snrDb, long seed) {
        return of(machine, band, sampleRateHz, channels, snrDb, seed, Programme.sapt());
    }

    public static BeamModel of(
            Machine machine,
            Band band,
            double sampleRateHz,
            int channels,
            double snrDb,
            long seed,
            Programme programme) {
        String description = "beam model, " + Words.number(snrDb) + " dB SNR";
        var info = new StreamInfo(description, channels, sampleRateHz, band, true);
        return new BeamModel(machine, info, programme, snrDb, seed, Options.NONE);
    }

    /** A new model in which this share of each sideband's power is a coherent line. */
    public BeamModel withCoherentShare(double share) {
        return with(new Options(share, options.defects, options.gated, options.leadInS));
    }

    /** A new model with these defects in place of any that this one has. */
    public BeamModel withDefects(Defects defects) {
        return with(new Options(options.coherentShare, defects, options.gated, options.leadInS));
    }

    /** A new model whose blocks say when there is no beam. */
    public BeamModel withGate() {
        return with(new Options(options.coherentShare, options.defects, true, options.leadInS));
    }

    /** A new model whose programme, and first cycle, begin after so many seconds of empty ring. */
    public BeamModel withLeadIn(double seconds) {
        return with(new Options(options.coherentShare, options.defects, options.gated, seconds));
    }

    /** A new model of an installed system: {@link Defects#typical}, the gate, and first the pause between two cycles. */
    public BeamModel asInstalled() {
        return with(new Options(options.coherentShare, Defects.typical(info.band()), true, SaptCycle.PAUSE_S));
    }

    private BeamModel with(Options changed) {
        return new BeamModel(machine, info, undelayed, snrDb, seed, changed);
    }

    /** Against the time since the first sample, so delayed by any lead-in. */
    public Programme programme() {
        return programme;
    }

    /** The fractional tune at a time since the first sample; NaN without beam. For any thread. */
    public double trueTune(Plane plane, double seconds) {
        return programme.intensityAt(seconds) > 0 ? programme.tuneAt(plane, seconds) : Double.NaN;
    }

    @Override
    public StreamInfo info() {
        return info;
    }

    @Override
    public boolean read(SampleBlock block) {
        double startS = clock.sample() / info.sampleRateHz();
        clock.next(block, SampleBlock.CAPACITY);
        double endS = clock.endSeconds();
        block.noBeam = options.gated && programme.isEmptyBetween(startS, endS);
        int heard = 0;
        for (int plane = 0; plane < sidebands.length; plane++) {
            boolean any = sidebands[plane].mix(
                    mixers[plane], block, startS, endS, sidebandRms * sidebandRms, options.coherentShare);
            heard |= any ? 1 << plane : 0;
        }
        for (int channel = 0; channel < info.channels(); channel++) {
            float[] out = block.samples[channel];
            mixers[channel].write(out, (float) noiseRms, Gaussians.hash(~key(seed, channel), clock.sample()));
            if (crosstalk > 0 && (heard & ~(1 << channel)) != 0) {
                mixers[1 - channel].addTo(out, crosstalk);
            }
        }
        if (interference != null) {
            interference.addTo(block);
        }
        for (int channel = 0; channel < info.channels(); channel++) {
            Mixer.quantise(block.samples[channel], block.count);
        }
        return true;
    }

    @Override
    public void rewind() {
        clock.rewind();
        for (SchottkyLines ofPlane : sidebands) {
            ofPlane.rewind();
        }
        if (interference != null) {
            interference.rewind();
        }
    }

    @Override
    public void close() {}
}
