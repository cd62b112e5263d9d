package org.tuneioc.bench;

import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;

/** What the benchmarks play, at -20 dB. */
public enum Scenario {
    SHIFT("4.1 MS/s shift, one plane", 1, 4.1e6, 39e6, 41e6, 0.35),
    RAMP("16 MS/s ramp, one plane", 1, 16e6, 32e6, 40e6, 0.35),
    CYCLES("6.25 MS/s cycles, two planes", 2, 6.25e6, 34.5e6, 37.5e6, 1.5);

    final String title;
    final int channels;
    final double rateHz;

    /** After this long it repeats. */
    final double seconds;

    private final double lowHz;
    private final double highHz;

    Scenario(String title, int channels, double rateHz, double lowHz, double highHz, double seconds) {
        this.title = title;
        this.channels = channels;
        this.rateHz = rateHz;
        this.lowHz = lowHz;
        this.highHz = highHz;
        this.seconds = seconds;
    }

    Band band() {
        return new Band(lowHz, highHz);
    }

    /** Without defects. */
    BeamModel model() {
        Programme programme = switch (this) {
            case SHIFT -> Programme.of(t -> 7.5e6, t -> 0.68 + 0.02 * Math.sin(2 * Math.PI * t / seconds), t -> 0.4);
            case RAMP -> Programme.of(t -> 4e6 + 1e7 * t, t -> 0.667, t -> 0.4).repeatedEvery(seconds);
            case CYCLES -> Programme.sapt();
        };
        return BeamModel.of(Machine.SAPT, band(), rateHz, channels, -20, 1, programme);
    }
}
