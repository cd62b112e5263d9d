package org.tuneioc.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import picocli.CommandLine.Option;

/** The flags that say what a recording leaves out. */
final class RecordingOptions {
    @Option(
            names = "--f0",
            paramLabel = "HZ",
            description = "The revolution frequency, for a recording without one. For a table the default is 1000.")
    private @Nullable Double revolutionHz;

    @Option(
            names = "--band",
            paramLabel = "LOW:HIGH",
            description = "The pickup's passband in Hz before sampling, for a recording without one.")
    private @Nullable String band;

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            description = "For a recording without one, or a table with several samples per turn.")
    private @Nullable Double sampleRateHz;

    @Option(
            names = "--column",
            paramLabel = "NAME|N",
            description = "A table's column, by name or counted from 1, with @COLUMN=VALUE to pick rows; or one of a"
                    + " recording's channels, from 1.")
    private @Nullable String column;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "A table's decimal mark, where its numbers leave that open.")
    private @Nullable String decimal;

    RecordingHints hints() {
        return new RecordingHints(
                revolutionHz,
                band == null ? null : parseBand(band),
                sampleRateHz,
                column,
                decimal == null ? null : parseDecimalMark(decimal));
    }

    static Band parseBand(String text) {
        String[] edges = text.split(":|\\.\\.|,|(?<=\\d)-", -1);
        try {
            if (edges.length != 2) {
                throw new NumberFormatException();
            }
            return new Band(Double.parseDouble(edges[0]), Double.parseDouble(edges[1]));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    "--band " + Words.quote(text) + " is not two frequencies in Hz; write it as 34.5e6:37.5e6", e);
        }
    }

    private static RecordingHints.DecimalMark parseDecimalMark(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> RecordingHints.DecimalMark.POINT;
            case "comma", "," -> RecordingHints.DecimalMark.COMMA;
            default -> throw new BadInputException("--decimal must be point or comma, not " + Words.quote(text));
        };
    }
}
