package org.tuneioc.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;
import org.tuneioc.source.model.Defects;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;
import picocli.CommandLine.Option;

/** The flags that add an installed pickup's defects to a simulation. */
final class DefectOptions {
    @Option(
            names = "--defects",
            description = "Adds every defect, as the live model has them. The next six flags add or replace one.")
    private boolean all;

    @Option(
            names = "--spur",
            paramLabel = "HZ:DB[:HZ_PER_S]",
            description = "A line, its power over the white noise's, and its drift. May be repeated.")
    private List<String> spurs = new ArrayList<>();

    @Option(
            names = "--rough-floor",
            paramLabel = "DB",
            description = "A narrow hump and a step of this height in the noise, and a cable's ripple.")
    private @Nullable Double roughnessDb;

    @Option(names = "--impulses", paramLabel = "PER_S", description = "Ringing from pulsed magnets, at random times.")
    private @Nullable Double impulsesPerS;

    @Option(
            names = "--impulse-energy",
            paramLabel = "MS",
            description = "An impulse has about the energy of so many milliseconds of noise (default: 1).")
    private @Nullable Double impulseMs;

    @Option(
            names = "--crosstalk",
            paramLabel = "DB",
            description = "The gain with which each plane reaches the other's channel, such as -10.")
    private @Nullable Double crosstalkDb;

    @Option(
            names = "--longitudinal",
            paramLabel = "DB",
            description = "Momentum-spread bands at the harmonics, so far above a sideband.")
    private @Nullable Double longitudinalDb;

    Defects defects(Band band) {
        if (impulseMs != null && impulsesPerS == null && !all) {
            throw new BadInputException("--impulse-energy sizes the impulses; add --impulses PER_S");
        }
        Defects base = all ? Defects.typical(band) : Defects.NONE;
        return new Defects(
                spurs.isEmpty()
                        ? base.spurs()
                        : spurs.stream().map(text -> spur(text, band)).toList(),
                roughnessDb == null ? base.floorDb() : Defects.roughFloor(band, roughnessDb),
                Objects.requireNonNullElse(impulsesPerS, base.impulsesPerS()),
                Objects.requireNonNullElse(impulseMs, base.impulseMs()),
                Objects.requireNonNullElse(crosstalkDb, base.crosstalkDb()),
                Objects.requireNonNullElse(longitudinalDb, base.longitudinalDb()));
    }

    private static Defects.Spur spur(String text, Band band) {
        String[] parts = text.split(":", -1);
        if (parts.length < 2 || parts.length > 3) {
            throw new BadInputException("--spur " + Words.quote(text)
                    + " is not a frequency, a power and perhaps a drift; write it as 36e6:-12 or 36e6:-12:300");
        }
        double hz = Numbers.parse("--spur", parts[0]);
        if (!band.contains(hz)) {
            throw new BadInputException(
                    "--spur " + Words.quote(text) + " is outside the passband; give a frequency from "
                            + Words.number(band.lowHz()) + " to " + Words.number(band.highHz()) + " Hz");
        }
        return new Defects.Spur(
                hz, Numbers.parse("--spur", parts[1]), parts.length == 3 ? Numbers.parse("--spur", parts[2]) : 0);
    }
}
