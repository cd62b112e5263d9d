package org.tuneioc.spectrum;

import org.tuneioc.Internal;

/** A copy of one window's spectra, which another thread can take. Reused. */
@Internal
public final class Spectra {
    public final FoldedSpectrum folded = new FoldedSpectrum();
    public final WhitenedSpectrum whitened = new WhitenedSpectrum();
}
