package org.tuneioc.source.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;

/** One plane's sidebands in the passband, or the longitudinal bands at the harmonics, from block to block. */
final class SchottkyLines {
    private static final int MOST = BeamModel.MOST_SIDEBANDS;

    private final Machine machine;
    private final Programme programme;
    private final Band band;
    private final @Nullable Plane plane;
    private final long key;

    /** By the sideband's number modulo the length. A harmonic has the number of the sideband above it. */
    private final Sideband[] lines = new Sideband[MOST];

    private final Sideband[] audible = new Sideband[MOST];

    /** @param plane null for the longitudinal bands */
    SchottkyLines(Machine machine, Programme programme, Band band, @Nullable Plane plane, long key) {
        this.machine = machine;
        this.programme = programme;
        this.band = band;
        this.plane = plane;
        this.key = key;
        rewind();
    }

    /**
     * Begins the mixer's block, adds the lines to it, and returns whether there were any.
     *
     * @param fullPower each line's, at full intensity
     */
    boolean mix(Mixer mixer, SampleBlock block, double startS, double endS, double fullPower, double coherentShare) {
        double peakSquared = 2 * fullPower * programme.intensityAt((startS + endS) / 2);
        int found = peakSquared > 0 && block.revolutionHz > 0 ? find(block, startS, endS) : 0;
        double widest = 0;
        for (int i = 0; i < found; i++) {
            widest = Math.max(widest, audible[i].width);
        }
        mixer.begin(block.count, widest);
        for (int i = 0; i < found; i++) {
            audible[i].randomAmplitude = Math.sqrt(peakSquared * (1 - coherentShare));
            audible[i].coherentAmplitude = Math.sqrt(peakSquared * coherentShare);
            mixer.add(audible[i]);
            audible[i].advance(block.count);
        }
        return found > 0;
    }

    private int find(SampleBlock block, double startS, double endS) {
        double startHz = block.revolutionHz;
        double endHz = startHz + block.revolutionSlopeHzPerS * block.count / block.sampleRateHz;
        double startTune = plane == null ? 0 : programme.tuneAt(plane, startS);
        double endTune = plane == null ? 0 : programme.tuneAt(plane, endS);
        // By Simpson's rule, so that a block's mean tune is right under fast ripple too.
        double middleTune = plane == null ? 0 : programme.tuneAt(plane, (startS + endS) / 2);
        double bulge = (2 * middleTune - startTune - endTune) / 3;
        startTune += bulge;
        endTune += bulge;
        long first = Sidebands.first(band, startHz);
        long last = Math.min(first + MOST - 1, Sidebands.last(band, startHz));
        int found = 0;
        for (long number = first; number <= last; number += plane == null ? 2 : 1) {
            double fromHz = Sidebands.position(number, startTune) * startHz;
            double toHz = Sidebands.position(number, endTune) * endHz;
            double shift = plane == null
                    ? Sidebands.harmonic(number) * machine.slipFactor(startHz)
                    : Sidebands.shiftPerMomentum(machine, plane, startHz, number, startTune);
            double widthHz = startHz * machine.momentumSpread() * Math.abs(shift);
            Sideband line = lines[(int) (number % MOST)];
            line.startGain = Sidebands.gain(band, fromHz, widthHz);
            line.endGain = Sidebands.gain(band, toHz, widthHz);
            if (line.startGain + line.endGain > 0) {
                line.key = Gaussians.hash(key, number);
                line.startFrequency = fromHz / block.sampleRateHz;
                line.endFrequency = toHz / block.sampleRateHz;
                line.width = Math.min(0.1, widthHz / block.sampleRateHz);
                audible[found++] = line;
            }
        }
        return found;
    }

    void rewind() {
        Arrays.setAll(lines, i -> new Sideband());
    }
}
