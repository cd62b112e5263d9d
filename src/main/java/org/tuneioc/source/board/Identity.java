package org.tuneioc.source.board;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;
import org.tuneioc.text.Words;

/** What a board's read-only registers say that it is. A band of 0 to 0 is not stated. */
record Identity(int version, int features, int channels, long bandLowHz, long bandHighHz, int id) {
    static Identity read(long board) {
        int idBefore = Xdma.get(board, Registers.ID);
        return new Identity(
                Xdma.get(board, Registers.VERSION),
                Xdma.get(board, Registers.FEATURES),
                Xdma.get(board, Registers.ADC_CHANNELS),
                Integer.toUnsignedLong(Xdma.get(board, Registers.BAND_LOW_HZ)),
                Integer.toUnsignedLong(Xdma.get(board, Registers.BAND_HIGH_HZ)),
                Xdma.get(board, Registers.ID) == idBefore ? idBefore : Registers.LINK_DOWN);
    }

    /** Whether it announces any of these features. */
    boolean has(int featureBits) {
        return (features & featureBits) != 0;
    }

    /** Why this board must not be set up with these settings, if so. */
    @Nullable
    Outage refusal(BoardSettings settings) {
        if (id == Registers.LINK_DOWN) {
            return Outage.linkDown(settings.device());
        }
        String why = mismatch(settings);
        return why == null ? null : Outage.wrongBoard(settings.device(), why);
    }

    /** With the wrong band the sidebands would be folded from the wrong Nyquist zone, to a wrong tune. */
    @Nullable
    Outage bandRefusal(BoardSettings settings, Band band) {
        if (id != Registers.ID_VALUE || bandHighHz == 0 || (band.lowHz() >= bandLowHz && band.highHz() <= bandHighHz)) {
            return refusal(settings);
        }
        return Outage.wrongBoard(
                settings.device(),
                "passes " + bandLowHz + " to " + bandHighHz + " Hz at a decimation of " + settings.decimation()
                        + ", not the configured " + Words.number(band.lowHz()) + " to " + Words.number(band.highHz())
                        + " Hz; configure a band within the board's");
    }

    private @Nullable String mismatch(BoardSettings settings) {
        if (id != Registers.ID_VALUE) {
            return String.format(
                    Locale.ROOT,
                    "has the ID 0x%08X, not a tune monitor's; load the firmware or name another board",
                    id);
        }
        if (version >>> 16 != Registers.MAJOR_VERSION) {
            return "has registers of version " + (version >>> 16) + " and this IOC needs " + Registers.MAJOR_VERSION
                    + "; install matching releases";
        }
        if (channels < settings.channels()) {
            return "has " + channels + " of the " + settings.channels()
                    + " channels needed; configure as many planes as it has channels";
        }
        return null;
    }
}
