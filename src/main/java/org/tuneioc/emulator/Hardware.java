package org.tuneioc.emulator;

import org.tuneioc.Internal;
import org.tuneioc.settings.Range;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.board.Registers;

/**
 * Which card is emulated, and in what host.
 *
 * @param minorVersion of the registers; version 1.0 has no optional feature
 * @param bufferSeconds how much of the feed the card holds; never less than the longest frame, nor more than 256 MiB
 * @param readSeconds from a read's last byte to its return, during which a signal loses all of the read
 */
@Internal
public record Hardware(int minorVersion, double bufferSeconds, double readSeconds) {
    public static final Hardware DEFAULT = new Hardware(Registers.MINOR_VERSION, 0.1, 0);

    private static final int MOST_BUFFER_BYTES = 256 << 20;

    public Hardware {
        Range.whole(0, Registers.MINOR_VERSION).check("the registers' minor version", minorVersion);
        Range.of(0, 10_000).check("the card's buffer in ms", bufferSeconds * 1e3);
        Range.of(0, 10_000).check("the time of a read in microseconds", readSeconds * 1e6);
    }

    int bufferBytes(StreamInfo feed) {
        double bytes = bufferSeconds * 2 * feed.channels() * feed.sampleRateHz();
        return (int) Math.max(Transmitter.MOST_BYTES, Math.min(MOST_BUFFER_BYTES, bytes));
    }

    /** Without TLAST, the end of a feed that is played once would stay in a read that never fills. */
    int features(EmulatorSettings settings) {
        int optional = Registers.FEATURE_TEST_PATTERN
                | Registers.FEATURE_STATUS
                | (settings.loop() ? Registers.FEATURE_UNFRAMED : 0);
        return Registers.FEATURE_EMULATED | (minorVersion > 0 ? optional : 0);
    }
}
