package org.tuneioc.live;

import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.signal.Band;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.Words;

/**
 * The streams for which a background holds.
 *
 * @param sampleRateHz nominal, since a clock that is locked to the RF varies
 * @param simulated null for either
 */
@Internal
public record BackgroundScope(
        Band band, double sampleRateHz, @Nullable Boolean simulated) {
    private static final double RATE_TOLERANCE = 1e-4;

    public static BackgroundScope of(StreamInfo info) {
        return new BackgroundScope(info.band(), info.sampleRateHz(), info.simulated());
    }

    /** Allocates nothing. */
    public boolean covers(StreamInfo info) {
        return band.lowHz() == info.band().lowHz()
                && band.highHz() == info.band().highHz()
                && hasRateOf(info)
                && (simulated == null || simulated == info.simulated());
    }

    public boolean hasRateOf(StreamInfo info) {
        return Math.abs(sampleRateHz / info.sampleRateHz() - 1) < RATE_TOLERANCE;
    }

    /** Says how it differs from a stream that it does not cover. */
    public String contrast(StreamInfo info) {
        return "it is of " + words() + ", and the source gives " + of(info).words();
    }

    private String words() {
        String kind = simulated == null ? "" : simulated ? "simulated data in " : "measured data in ";
        return kind + "the band " + Words.number(band.lowHz()) + " to " + Words.number(band.highHz()) + " Hz at "
                + Words.number(sampleRateHz) + " samples a second";
    }
}
