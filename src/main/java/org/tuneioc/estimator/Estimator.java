package org.tuneioc.estimator;

import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.SpectrumView;

/** Turns folded spectra into tunes, causally. For one thread; a window allocates nothing. */
public interface Estimator {
    /**
     * Takes the next window and writes this estimator's part of the result. The settings and the spectrum's axis may
     * differ from the previous window's.
     */
    void update(FoldedSpectrum spectrum, PlaneSettings settings, WindowResult result);

    /** Forgets all history. Timestamps go on rising. */
    void reset();

    /** Adds the time that {@link #update} took to the stage under which it is reported. */
    default void charge(WindowResult result, long nanos) {
        result.trackerCostNanos += nanos;
    }

    /** Adds its own spectra to a view, if it keeps any. */
    default void describe(SpectrumView view) {}
}
