package org.tuneioc.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.model.Sidebands;
import org.tuneioc.spectrum.Coverage;

/** What one plane's channel holds at any revolution frequency of a ramp. */
final class Pickup {
    /** A sideband is taken to reach this many rms widths from its centre. */
    private static final double REACH = 2;

    /** A sideband whose centre is in the band, numbered as {@link Sidebands} does. Its rms width is in tune. */
    record Sideband(long number, double width, Sight sight) {
        String name() {
            return Sidebands.harmonic(number) + (Sidebands.side(number) > 0 ? "+q" : "-q");
        }
    }

    record View(double revolutionHz, List<Sideband> sidebands) {
        Sight sight() {
            return sidebands.stream()
                    .map(Sideband::sight)
                    .min(Comparator.naturalOrder())
                    .orElse(Sight.NONE);
        }

        /** The sidebands that give it its sight. */
        List<Sideband> best() {
            Sight sight = sight();
            return sidebands.stream().filter(each -> each.sight == sight).toList();
        }
    }

    private final Plane plane;
    private final PlaneSettings settings;
    private final Machine machine;
    private final Band band;
    private final double sampleRateHz;
    private final Ramp ramp;

    Pickup(Configuration configuration, Band band, Plane plane, Ramp ramp) {
        this.band = band;
        this.plane = plane;
        this.ramp = ramp;
        settings = configuration.settings(plane);
        machine = configuration.machine();
        sampleRateHz = configuration.number(Key.SAMPLE_RATE_HZ);
    }

    View at(double revolutionHz) {
        double tune = ramp.tune(plane, revolutionHz);
        Optional<Band> usable = Coverage.unaliased(band, sampleRateHz, revolutionHz);
        var sidebands = new ArrayList<Sideband>();
        for (long n = Sidebands.first(band, revolutionHz); n <= Sidebands.last(band, revolutionHz); n++) {
            double position = Sidebands.position(n, tune);
            double hz = position * revolutionHz;
            if (band.contains(hz)) {
                double width = Coverage.width(machine, plane, position, Sidebands.side(n), revolutionHz);
                Sight sight = usable.filter(part -> part.contains(hz))
                        .map(part -> judge(part, revolutionHz, position, width))
                        .orElse(Sight.ALIASED);
                sidebands.add(new Sideband(n, width, sight));
            }
        }
        return new View(revolutionHz, sidebands);
    }

    /** Where a tune of the other plane would show in this one's search range, or NaN if it lies outside. */
    double imageOfOther(double revolutionHz) {
        double distance = fromInteger(ramp.tune(other(), revolutionHz));
        double image = settings.get(Parameter.TUNE_MIN) < 0.5 ? distance : 1 - distance;
        return isSearched(image, 0) ? image : Double.NaN;
    }

    private Sight judge(Band usable, double revolutionHz, double position, double width) {
        double hz = position * revolutionHz;
        double reachHz = REACH * width * revolutionHz;
        for (int mask = 0; mask < PlaneSettings.MASKS; mask++) {
            if (hz >= settings.maskLowHz(mask) && hz < settings.maskHighHz(mask)) {
                return Sight.MASKED;
            }
        }
        if (!isSearched(ramp.tune(plane, revolutionHz), width)) {
            return Sight.RANGE;
        }
        if (!usable.contains(hz - reachHz) || !usable.contains(hz + reachHz)) {
            return Sight.EDGE;
        }
        double harmonic = Math.rint(position);
        if (fromInteger(position) < Coverage.harmonicReach(machine, harmonic, revolutionHz) + REACH * width) {
            return Sight.HARMONIC;
        }
        return meetsOther(revolutionHz, position, width) ? Sight.CROSSTALK : Sight.SEEN;
    }

    private boolean meetsOther(double revolutionHz, double position, double width) {
        double tune = ramp.tune(other(), revolutionHz);
        long upper = 2 * (long) position;
        for (long n = upper; n <= upper + 1; n++) {
            double there = Sidebands.position(n, tune);
            double widths = width + Coverage.width(machine, other(), there, Sidebands.side(n), revolutionHz);
            if (Math.abs(there - position) < REACH * widths) {
                return true;
            }
        }
        return false;
    }

    private boolean isSearched(double tune, double margin) {
        return tune - margin > settings.get(Parameter.TUNE_MIN) && tune + margin < settings.get(Parameter.TUNE_MAX);
    }

    private Plane other() {
        return plane == Plane.X ? Plane.Y : Plane.X;
    }

    private static double fromInteger(double tune) {
        return Math.abs(tune - Math.rint(tune));
    }
}
