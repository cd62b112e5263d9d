package org.tuneioc.analysis;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.Spectra;
import org.tuneioc.spectrum.WhitenedSpectrum;

/** One window as the analyses see it: late by the smoother's lag, so that it has its own smoothed tune. Reused. */
public final class Observation {
    /** As of the window's end, so {@code result.smooth} is of an earlier window. */
    public final WindowResult result = new WindowResult();

    /** For this window. It is not present, nor reliable, if the smoother never came to it. */
    public final Estimate smooth = new Estimate();

    public PlaneSettings settings = PlaneSettings.defaults(Plane.X);

    /** Null if they were left out under load, which only an analysis that has asked for such windows sees. */
    public @Nullable Spectra spectra;

    public FoldedSpectrum folded() {
        return Objects.requireNonNull(spectra).folded;
    }

    public WhitenedSpectrum whitened() {
        return Objects.requireNonNull(spectra).whitened;
    }
}
