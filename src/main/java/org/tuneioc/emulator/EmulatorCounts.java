package org.tuneioc.emulator;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * The emulator's own account, in samples per channel since the host first enabled it. Each sample produced is either
 * sent in a good frame, or dropped: for want of room, while the card was disabled, or by a fault.
 *
 * @param overflows frames dropped for want of room
 * @param finished a feed that does not loop has been sent to its end
 */
public record EmulatorCounts(long sent, long dropped, long frames, long overflows, boolean finished) {
    private static final Pattern LINE =
            Pattern.compile("produced=\\d+ sent=(\\d+) dropped=(\\d+) frames=(\\d+) overflows=(\\d+) finished=(\\w+)");

    public long produced() {
        return sent + dropped;
    }

    public String line() {
        return "produced=" + produced() + " sent=" + sent + " dropped=" + dropped + " frames=" + frames + " overflows="
                + overflows + " finished=" + finished;
    }

    static EmulatorCounts parse(String line) {
        Matcher match = LINE.matcher(line);
        if (!match.lookingAt()) {
            throw new BadInputException(Words.printable(line));
        }
        return new EmulatorCounts(
                Long.parseLong(match.group(1)),
                Long.parseLong(match.group(2)),
                Long.parseLong(match.group(3)),
                Long.parseLong(match.group(4)),
                Boolean.parseBoolean(match.group(5)));
    }
}
