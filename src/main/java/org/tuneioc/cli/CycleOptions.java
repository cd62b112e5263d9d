package org.tuneioc.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.settings.Range;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.model.Energies;
import org.tuneioc.source.model.Programme;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;
import picocli.CommandLine.Option;

/** The flags that give a simulation several cycles, several energies, and ripple. */
final class CycleOptions {
    private static final int MOST_ENERGIES = 4096;
    private static final int MOST_RIPPLE_LINES = 16;

    /** A simulation takes the tune anew at least ten times in a period of this. */
    private static final double FASTEST_RIPPLE_HZ = 2000;

    @Option(names = "--cycles", paramLabel = "N", description = "The length in cycles, in place of --seconds.")
    private @Nullable Integer count;

    @Option(
            names = "--energy",
            paramLabel = "HZ[:DQ]",
            split = ",",
            description = "A kind of cycle, whose f0 stops at this flat top and whose tunes are DQ higher. May be"
                    + " repeated.")
    private List<String> energies = new ArrayList<>();

    @Option(
            names = "--order",
            paramLabel = "N",
            split = ",",
            description = "The order in which the energies play, counted from 1; it repeats (default: in turn).")
    private List<Integer> order = new ArrayList<>();

    @Option(names = "--cycle-ids", description = "Gives each cycle its energy's number, as a timing system does.")
    private boolean numbered;

    @Option(
            names = "--ripple",
            paramLabel = "HZ:AMPLITUDE",
            split = ",",
            description = "A sine in both tunes, with half of its peak to peak. May be repeated.")
    private List<String> ripple = new ArrayList<>();

    Programme applyTo(Programme base) {
        Programme programme = base;
        if (count != null || numbered || !energies.isEmpty() || !order.isEmpty()) {
            if (!Double.isFinite(base.cycleSeconds())) {
                throw new BadInputException(
                        "--cycles, --energy, --order and --cycle-ids need a cycle; add --cycle SECONDS or --sapt");
            }
            programme = energies().applyTo(base);
        }
        Range.whole(0, MOST_RIPPLE_LINES).check("the number of ripple lines", ripple.size());
        for (String text : ripple) {
            double[] line = pair("--ripple", text, false, "a frequency and an amplitude; write it as 50:0.0005");
            programme = programme.withRipple(
                    Range.aboveZeroTo(FASTEST_RIPPLE_HZ).check("a ripple's frequency in Hz", line[0]),
                    Range.of(0, 0.1).check("a ripple's amplitude", line[1]));
        }
        return programme;
    }

    /** The length: as given, or else every energy's turn, or else the standard. */
    double seconds(@Nullable Double given, double cycleS, double standard) {
        if (given != null && count != null) {
            throw new BadInputException("--seconds and --cycles both give the length; leave out one of them");
        }
        if (given != null || !Double.isFinite(cycleS)) {
            return given == null ? standard : given;
        }
        return cycleS
                * (count == null
                        ? energies().order().size()
                        : Range.whole(1, 1e9).check("--cycles", count));
    }

    private Energies energies() {
        Range.whole(0, MOST_ENERGIES).check("the number of energies", energies.size());
        List<Energies.Energy> kinds = energies.isEmpty()
                ? List.of(new Energies.Energy(RecordingHints.MAX_HZ, 0))
                : energies.stream().map(CycleOptions::energy).toList();
        order.forEach(number -> Range.whole(1, kinds.size()).check("an energy's number in --order", number));
        List<Integer> inTurn = IntStream.rangeClosed(1, kinds.size()).boxed().toList();
        return new Energies(kinds, order.isEmpty() ? inTurn : order, numbered);
    }

    private static Energies.Energy energy(String text) {
        double[] energy = pair("--energy", text, true, "a flat top and perhaps a tune offset; write 7e6 or 7e6:0.01");
        return new Energies.Energy(
                Range.of(RecordingHints.MIN_HZ, RecordingHints.MAX_HZ).check("a flat top in Hz", energy[0]),
                Range.of(-0.5, 0.5).check("an energy's tune offset", energy[1]));
    }

    private static double[] pair(String flag, String text, boolean secondIsOptional, String expected) {
        String[] parts = text.split(":", -1);
        if (parts.length > 2 || (parts.length < 2 && !secondIsOptional)) {
            throw new BadInputException(flag + " " + Words.quote(text) + " is not " + expected);
        }
        return new double[] {Numbers.parse(flag, parts[0]), parts.length == 2 ? Numbers.parse(flag, parts[1]) : 0};
    }
}
