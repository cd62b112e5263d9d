package org.tuneioc.source.epics;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.signal.Band;

/**
 * Which PVs to read, and what their waveforms mean.
 *
 * @param waveforms a PV for each channel
 * @param adc null for one sample per turn
 * @param gatePv 0 there means that the ring is empty; blank for none, as are the other PVs
 * @param cycleId the kind of every cycle where there is no {@code cyclePv}, or {@code SampleBlock.NO_CYCLE_ID}
 */
@Internal
public record WaveformSettings(
        String protocol,
        List<String> waveforms,
        @Nullable Adc adc,
        Revolution revolution,
        Timing timing,
        String gatePv,
        String cyclePv,
        long cycleId) {

    public record Adc(double sampleRateHz, Band band) {}

    /**
     * Where f0 comes from.
     *
     * @param hz the constant; beside a PV, the highest that it may give, or 0 for no limit
     * @param scale turns the PV's value into Hz
     */
    public record Revolution(double hz, String pv, double scale) {}

    /**
     * How waveforms lie in time.
     *
     * @param backToBack each waveform continues the last; otherwise each follows a trigger, and is a cycle
     * @param periodNanos between triggers; 0 if they are irregular
     * @param stampAtStart a timestamp is that of the first sample, not of the end
     * @param jitterNanos how far a timestamp may be out
     */
    public record Timing(boolean backToBack, long periodNanos, boolean stampAtStart, long jitterNanos) {}

    /** Whether the tune depends on a PV's f0. With one sample per turn, f0 only sets the time scale. */
    boolean followsRamp() {
        return adc != null && !revolution.pv().isEmpty();
    }

    Band band() {
        return adc == null ? new Band(0, revolution.hz() / 2) : adc.band();
    }

    double nominalRateHz() {
        return adc == null ? revolution.hz() : adc.sampleRateHz();
    }
}
