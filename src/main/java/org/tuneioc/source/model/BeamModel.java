package org.tuneioc.source.model;

import java.util.Arrays;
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

    /** Per channel, by the sideband's number modulo the length. */
    private final Sideband[][] sidebands;

    private final Sideband[] audible = new Sideband[MOST_SIDEBANDS];
    private final BlockClock clock;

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
        clock = new BlockClock(programme, info.sampleRateHz());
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
        double startS = clock.sample() / info.sampleRateHz();
        clock.next(block, SampleBlock.CAPACITY);
        double endS = clock.endSeconds();
        for (int channel = 0; channel < info.channels(); channel++) {
            synthesise(channel == 0 ? Plane.X : Plane.Y, block, startS, endS);
        }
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
        mixer.finish(block.samples[plane.channel()], (float) noiseRms, Gaussians.hash(~planeKey, clock.sample()));
    }

    private int findSidebands(Plane plane, long planeKey, SampleBlock block, double startS, double endS) {
        double startHz = block.revolutionHz;
        double endHz = startHz + block.revolutionSlopeHzPerS * block.count / block.sampleRateHz;
        double startTune = programme.tuneAt(plane, startS);
        double endTune = programme.tuneAt(plane, endS);
        long first = Sidebands.first(info.band(), startHz);
        long last = Math.min(first + MOST_SIDEBANDS - 1, Sidebands.last(info.band(), startHz));
        int found = 0;
        for (long number = first; number <= last; number++) {
            double fromHz = Sidebands.position(number, startTune) * startHz;
            double toHz = Sidebands.position(number, endTune) * endHz;
            double widthHz = startHz
                    * machine.momentumSpread()
                    * Math.abs(Sidebands.shiftPerMomentum(machine, plane, startHz, number, startTune));
            Sideband sideband = sidebands[plane.channel()][(int) (number % MOST_SIDEBANDS)];
            sideband.startGain = Sidebands.gain(info.band(), fromHz, widthHz);
            sideband.endGain = Sidebands.gain(info.band(), toHz, widthHz);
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

    @Override
    public void rewind() {
        clock.rewind();
        for (Sideband[] ofChannel : sidebands) {
            Arrays.setAll(ofChannel, i -> new Sideband());
        }
    }

    @Override
    public void close() {}
}
