package org.tuneioc.emulator;

import org.tuneioc.settings.Range;
import org.tuneioc.source.board.FrameFormat;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * How the emulated card behaves.
 *
 * @param decimation what DECIMATION must be for the feed's own sample rate; n times as much keeps every nth sample
 * @param frameSamples per channel, unless the host asks for a length; 0 gives half a millisecond
 * @param gain ADC counts per unit of the feed; 0 takes counts as they are and scales anything else to fit
 * @param loop the feed starts again at its end; otherwise the card falls silent
 * @param unixTime the card's clock is set to Unix time; otherwise it runs freely from 0
 */
public record EmulatorSettings(
        int decimation, int frameSamples, double gain, boolean loop, boolean unixTime, Pace pace) {
    public static final EmulatorSettings DEFAULT = new EmulatorSettings(1, 0, 0, true, true, Pace.REAL_TIME);

    /** When frames are sent. */
    public enum Pace {
        /** As a card does: on time, or not at all when the host has left no room. */
        REAL_TIME,
        /** On time if there is room, and otherwise as soon as there is. */
        LOSSLESS,
        /** As fast as the host reads. */
        FLAT_OUT
    }

    public EmulatorSettings {
        Range.whole(1, 65_535).check("the decimation", decimation);
        if (frameSamples < 0 || frameSamples > FrameFormat.MAX_SAMPLES) {
            throw new BadInputException("a frame cannot hold " + frameSamples + " samples; give 1 to "
                    + FrameFormat.MAX_SAMPLES + ", or 0 for half a millisecond");
        }
        if (!(gain >= 0 && gain <= 1e30)) {
            throw new BadInputException(
                    "the gain cannot be " + Words.number(gain) + "; give a positive number, or 0 to have it chosen");
        }
    }
}
