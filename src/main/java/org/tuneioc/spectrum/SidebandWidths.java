package org.tuneioc.spectrum;

import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

/** The rms widths, in tune, of the sidebands that are in band. Upper and lower ones can differ fivefold. */
final class SidebandWidths {
    private static final double NARROWEST = 2e-4;
    private static final double WIDEST = 0.05;

    /** The geometric mean, weighted by how much of the search range each covers. */
    double typical;

    double widest;

    /** The rms of an upper and a lower sideband at the band's centre, whichever of them is in band. */
    double pair;

    private final Machine machine;
    private final Machine.Optics optics;

    SidebandWidths(Machine machine, Plane plane) {
        this.machine = machine;
        this.optics = machine.optics(plane);
    }

    /** The band's edges are in multiples of f0. */
    void update(PlaneSettings settings, double low, double high, double revolutionHz) {
        typical = settings.get(Parameter.SIDEBAND_WIDTH);
        widest = typical;
        pair = typical;
        if (typical > 0) {
            return;
        }
        double min = settings.get(Parameter.TUNE_MIN);
        double max = settings.get(Parameter.TUNE_MAX);
        double logs = 0;
        double covered = 0;
        for (long n = (long) low; n <= high + 1; n++) {
            for (int side = -1; side <= 1; side += 2) {
                double from = Math.max(low, n + Math.min(side * min, side * max));
                double to = Math.min(high, n + Math.max(side * min, side * max));
                if (to > from) {
                    double width = width((from + to) / 2, side, revolutionHz);
                    logs += (to - from) * Math.log(width);
                    covered += to - from;
                    widest = Math.max(widest, width);
                }
            }
        }
        typical = covered > 0 ? Math.exp(logs / covered) : width((low + high) / 2, -1, revolutionHz);
        widest = Math.max(widest, typical);
        double lower = width((low + high) / 2, -1, revolutionHz);
        double upper = width((low + high) / 2, 1, revolutionHz);
        pair = Math.sqrt((lower * lower + upper * upper) / 2);
    }

    /** The rms width of the longitudinal band at a harmonic, in tune. */
    double longitudinal(double harmonic, double revolutionHz) {
        return machine.momentumSpread() * Math.abs(harmonic * machine.slipFactor(revolutionHz));
    }

    /**
     * A coasting beam's sideband is its momentum distribution. Bunching splits it into satellites with the same rms
     * width, which only smoothing over their spacing joins again.
     *
     * @param harmonic n ± q
     * @param side +1 for an upper sideband, -1 for a lower
     */
    double width(double harmonic, int side, double revolutionHz) {
        double chromatic = side * optics.tune() * optics.chromaticity();
        double width = machine.momentumSpread() * Math.abs(chromatic - harmonic * machine.slipFactor(revolutionHz));
        double narrowest = Math.max(NARROWEST, machine.bunched() ? machine.synchrotronTune() : 0);
        return Math.min(WIDEST, Math.max(narrowest, width));
    }
}
