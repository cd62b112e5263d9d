package org.tuneioc.source.model;

import java.util.Arrays;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockLength;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * Endless, seeded ADC samples of a beam's transverse Schottky signal: every sideband in the passband as Gaussian noise
 * of the width that the machine gives it, on white noise. The SNR is one sideband's power over the noise power of the
 * samples. Samples are whole numbers that fit 16 bits.
 */
public final class BeamModel implements BlockReader {
    /** The most sidebands that a passband may hold. */
    public static final int MOST_SIDEBANDS = 256;

    private static final double LOUDEST_RMS = 1000;

    private final Machine machine;
    private final StreamInfo info;
    private final Programme programme;
    private final double snrDb;
    private final double coherentShare;
    private final long seed;
    private final double noiseRms;
    private final double sidebandRms;
    private final Mixer mixer = new Mixer();

    /** Per channel, by the sideband's number 2n or 2n - 1 (for n + q and n - q) modulo the length. */
    private final Sideband[][] sidebands;

    private final Sideband[] audible = new Sideband[MOST_SIDEBANDS];
    private long sample;
    private long cycle;

    private BeamModel(
            Machine machine, StreamInfo info, Programme programme, double snrDb, double coherentShare, long seed) {
        this.machine = machine;
        this.info = info;
        this.programme = programme;
        this.snrDb = Range.of(-200, 60).check("the SNR in dB", snrDb);
        this.coherentShare = Range.of(0, 1).check("the coherent share", coherentShare);
        this.seed = seed;
        Range.whole(1, 2).check("the number of channels", info.channels());
        Range.of(RecordingHints.MIN_HZ, RecordingHints.MAX_HZ).check("the sample rate in Hz", info.sampleRateHz());
        if (2 * (info.band().highHz() - info.band().lowHz()) / programme.revolutionHzAt(0) > MOST_SIDEBANDS - 6) {
            throw new BadInputException("the passband holds more than " + (MOST_SIDEBANDS - 6)
                    + " sidebands, too many for the beam model; narrow it");
        }
        noiseRms = LOUDEST_RMS * Math.min(1, Math.pow(10, -snrDb / 20) * 2);
        sidebandRms = noiseRms * Math.pow(10, snrDb / 20);
        sidebands = new Sideband[info.channels()][MOST_SIDEBANDS];
        rewind();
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
        return new BeamModel(machine, info, programme, snrDb, 0, seed);
    }

    /** A new model in which this share of each sideband's power is a coherent line. */
    public BeamModel withCoherentShare(double share) {
        return new BeamModel(machine, info, programme, snrDb, share, seed);
    }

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
        double rateHz = info.sampleRateHz();
        block.clear();
        while (programme.cycleStartSample(cycle, rateHz) <= sample) {
            block.cycleStart = true;
            cycle++;
        }
        block.count = (int) Math.min(BlockLength.at(rateHz), programme.cycleStartSample(cycle, rateHz) - sample);
        block.sampleRateHz = rateHz;
        block.timeNanos = Math.round(sample * (1e9 / rateHz));
        double startS = sample / rateHz;
        double endS = (sample + block.count - 0.5) / rateHz; // short of the next block, where a step may lie
        block.revolutionHz = programme.revolutionHzAt(startS);
        block.revolutionSlopeHzPerS = (programme.revolutionHzAt(endS) - block.revolutionHz) / (endS - startS);
        for (int channel = 0; channel < info.channels(); channel++) {
            synthesise(channel == 0 ? Plane.X : Plane.Y, block, startS, endS);
        }
        sample += block.count;
        return true;
    }

    private void synthesise(Plane plane, SampleBlock block, double startS, double endS) {
        long planeKey = Gaussians.hash(Gaussians.hash(seed, 1), plane.channel());
        double power = 2 * sidebandRms * sidebandRms * programme.intensityAt((startS + endS) / 2);
        int found = power > 0 && block.revolutionHz > 0 ? findSidebands(plane, planeKey, block, startS, endS) : 0;
        double widest = 0;
        for (int i = 0; i < found; i++) {
            widest = Math.max(widest, audible[i].width);
        }
        mixer.begin(block.count, widest);
        for (int i = 0; i < found; i++) {
            audible[i].randomAmplitude = Math.sqrt(power * (1 - coherentShare));
            audible[i].coherentAmplitude = Math.sqrt(power * coherentShare);
            mixer.add(audible[i]);
            audible[i].advance(block.count);
        }
        mixer.finish(block.samples[plane.channel()], (float) noiseRms, Gaussians.hash(~planeKey, sample));
    }

    private int findSidebands(Plane plane, long planeKey, SampleBlock block, double startS, double endS) {
        double startHz = block.revolutionHz;
        double endHz = startHz + block.revolutionSlopeHzPerS * block.count / block.sampleRateHz;
        double startTune = programme.tuneAt(plane, startS);
        double endTune = programme.tuneAt(plane, endS);
        long first = Math.max(0, 2 * (long) (info.band().lowHz() / startHz) - 1);
        long last = Math.min(first + MOST_SIDEBANDS - 1, 2 * (long) (info.band().highHz() / startHz) + 2);
        int found = 0;
        for (long number = first; number <= last; number++) {
            long harmonic = (number + 1) / 2;
            int side = number % 2 == 0 ? 1 : -1;
            double fromHz = (harmonic + side * startTune) * startHz;
            double toHz = (harmonic + side * endTune) * endHz;
            double widthHz = widthHz(machine, plane, startHz, harmonic, side, startTune);
            Sideband sideband = sidebands[plane.channel()][(int) (number % MOST_SIDEBANDS)];
            sideband.startGain = gain(fromHz, widthHz);
            sideband.endGain = gain(toHz, widthHz);
            if (sideband.startGain + sideband.endGain > 0) {
                sideband.key = Gaussians.hash(planeKey, number);
                sideband.startFrequency = fromHz / block.sampleRateHz;
                sideband.endFrequency = toHz / block.sampleRateHz;
                sideband.width = Math.min(0.1, widthHz / block.sampleRateHz);
                audible[found++] = sideband;
            }
        }
        return found;
    }

    /**
     * The rms width of the sideband at (harmonic + side * tune) f0. Momentum changes f0 by -η dp/p and the tune by Q ξ
     * dp/p, so the two add in one sideband of a pair and partly cancel in the other.
     */
    public static double widthHz(
            Machine machine, Plane plane, double revolutionHz, long harmonic, int side, double tune) {
        Machine.Optics optics = machine.optics(plane);
        double slip = (harmonic + side * tune) * machine.slipFactor(revolutionHz);
        return revolutionHz * machine.momentumSpread() * Math.abs(side * optics.tune() * optics.chromaticity() - slip);
    }

    /** A sideband fades over the last two rms widths of the passband, so that little of it lies beyond. */
    private double gain(double frequencyHz, double widthHz) {
        double insideHz =
                Math.min(frequencyHz - info.band().lowHz(), info.band().highHz() - frequencyHz);
        return insideHz <= 0 ? 0 : Math.sqrt(Math.min(1, insideHz / (2 * widthHz)));
    }

    @Override
    public void rewind() {
        sample = 0;
        cycle = 0;
        for (Sideband[] ofChannel : sidebands) {
            Arrays.setAll(ofChannel, i -> new Sideband());
        }
    }

    @Override
    public void close() {}
}
