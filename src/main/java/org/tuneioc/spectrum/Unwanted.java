package org.tuneioc.spectrum;

/** Says of a frequency whether what is there cannot be this plane's tune, as far as earlier windows have shown. */
final class Unwanted {
    private final Bins bins;
    private final FoldedSpectrum folded;
    private final TuneMask tuneMask;
    private boolean everything;

    Unwanted(Bins bins, FoldedSpectrum folded, TuneMask tuneMask) {
        this.bins = bins;
        this.folded = folded;
        this.tuneMask = tuneMask;
    }

    /** In an empty ring nothing is wanted. */
    void setRingEmpty(boolean empty) {
        everything = empty;
    }

    boolean isEverything() {
        return everything;
    }

    boolean includes(double frequencyHz) {
        int bin = bins.nearest(frequencyHz);
        if (everything || bin < 0 || bins.hidden[bin] != 0) {
            return true;
        }
        double distance = distance(frequencyHz);
        double tune = folded.firstTune < 0.5 ? distance : 1 - distance;
        double cell = Math.rint((tune - folded.firstTune) / folded.cellWidth);
        // A sideband that the range's end cuts is reported as such, and needs to be seen for that.
        double margin = Math.min(folded.sidebandWidth / folded.cellWidth, folded.cells / 8.0);
        return cell < -margin
                || cell > folded.cells + margin
                || tuneMask.hides((int) Math.max(0, Math.min(folded.cells - 1, cell)));
    }

    boolean isNearHarmonic(double frequencyHz) {
        return !everything && distance(frequencyHz) < tuneMask.harmonicExtent();
    }

    /** From the nearest harmonic, in tune. */
    private double distance(double frequencyHz) {
        double harmonic = frequencyHz / folded.revolutionHz;
        return Math.abs(harmonic - Math.rint(harmonic));
    }
}
