package org.tuneioc.source.model;

import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

/** Where the betatron sidebands are. The one at (n + q) f0 has the number 2n, and the one at (n - q) f0 has 2n - 1. */
public final class Sidebands {
    private Sidebands() {}

    public static long harmonic(long number) {
        return (number + 1) / 2;
    }

    /** 1 for an upper sideband, -1 for a lower one. */
    public static int side(long number) {
        return number % 2 == 0 ? 1 : -1;
    }

    /** The frequency in units of f0. */
    public static double position(long number, double tune) {
        return harmonic(number) + side(number) * tune;
    }

    /** No sideband with a lower number is in the band, whatever the tune. */
    public static long first(Band band, double revolutionHz) {
        return 2 * (long) (band.lowHz() / revolutionHz);
    }

    public static long last(Band band, double revolutionHz) {
        return 2 * (long) (band.highHz() / revolutionHz) + 1;
    }

    public static boolean anyIn(Band band, double revolutionHz, double tune) {
        for (long number = first(band, revolutionHz); number <= last(band, revolutionHz); number++) {
            if (band.contains(position(number, tune) * revolutionHz)) {
                return true;
            }
        }
        return false;
    }

    /**
     * How far a particle's line moves, in units of f0, per unit of dp/p. Momentum changes f0 by -η dp/p and the tune by
     * Q ξ dp/p, so the two add in one sideband of a pair and partly cancel in the other.
     */
    public static double shiftPerMomentum(Machine machine, Plane plane, double revolutionHz, long number, double tune) {
        Machine.Optics optics = machine.optics(plane);
        return side(number) * optics.tune() * optics.chromaticity()
                - position(number, tune) * machine.slipFactor(revolutionHz);
    }

    /** The amplitude gain. A sideband fades over the band's last two rms widths, so that little of it lies beyond. */
    public static double gain(Band band, double frequencyHz, double widthHz) {
        double insideHz = Math.min(frequencyHz - band.lowHz(), band.highHz() - frequencyHz);
        return insideHz <= 0 ? 0 : Math.sqrt(Math.min(1, insideHz / (2 * widthHz)));
    }
}
