package org.tuneioc.spectrum;

import java.util.Optional;
import org.tuneioc.Internal;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

/** The analyser's rules for what it can use, for those who ask before there are samples. */
@Internal
public final class Coverage {
    public static final int MAX_HARMONICS = SpectrumAnalyser.MAX_HARMONICS;

    private Coverage() {}

    /** The part of the band on which no alias falls. */
    public static Optional<Band> unaliased(Band band, double sampleRateHz, double revolutionHz) {
        var zone = new NyquistZone();
        zone.locate(band, sampleRateHz, revolutionHz / sampleRateHz);
        return zone.high > zone.low
                ? Optional.of(new Band(zone.low * sampleRateHz, zone.high * sampleRateHz))
                : Optional.empty();
    }

    /** The rms width in tune of the sideband at n ± q, whose side is 1 or -1. */
    public static double width(Machine machine, Plane plane, double position, int side, double revolutionHz) {
        return new SidebandWidths(machine, plane).width(position, side, revolutionHz);
    }

    /** How far from a harmonic, in tune, a strong longitudinal band is masked. */
    public static double harmonicReach(Machine machine, double harmonic, double revolutionHz) {
        return HarmonicBands.zone(new SidebandWidths(machine, Plane.X).longitudinal(harmonic, revolutionHz));
    }

    /** With less, a window has too few turns, samples or bins in the band. */
    public static double shortestWindowSeconds(Band band, double sampleRateHz, double revolutionHz) {
        return Math.max(
                Math.max(SpectrumAnalyser.MIN_TURNS / revolutionHz, SampleWindow.MIN_SAMPLES / sampleRateHz),
                NoiseFloor.MIN_BINS / (band.highHz() - band.lowHz()));
    }
}
