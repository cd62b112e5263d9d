package org.tuneioc.estimator;

import org.tuneioc.signal.SampleBlock;

/** Everything that the estimators say after one window of one plane. Reused. */
public final class WindowResult {
    public final Estimate fusion = new Estimate();
    public final Estimate peak = new Estimate();
    public final Estimate track = new Estimate();
    public final Estimate smooth = new Estimate();

    public long startNanos;

    /** When the window ended; no later sample has been used. */
    public long endNanos;

    public double revolutionHz;

    /** When the present machine cycle began; {@link Long#MIN_VALUE} before the first cycle start. */
    public long cycleStartNanos = Long.MIN_VALUE;

    /** The timing system's number for this kind of cycle, or {@link SampleBlock#NO_CYCLE_ID}. */
    public long cycleId = SampleBlock.NO_CYCLE_ID;

    /** What was fused, and in which shares, for the time of {@link #fusion}. */
    public double emaTune = Double.NaN;

    public double wlcTune = Double.NaN;
    public double emaWeight = Double.NaN;
    public double wlcWeight = Double.NaN;

    /** As the tracker sees it: sideband power over the noise power of the samples. */
    public double snrDb = Double.NaN;

    /** As the tracker sees it: rms, in tune. */
    public double sidebandWidth = Double.NaN;

    public double tuneSlopePerS = Double.NaN;

    /** What the window cost: from samples to the folded spectrum, in the paper's estimator, and in the tracker. */
    public long spectrumCostNanos;

    public long fusionCostNanos;
    public long trackerCostNanos;

    Place.Contents[] places = Place.room(new Place.Contents[0]);

    public void copyFrom(WindowResult other) {
        fusion.copyFrom(other.fusion);
        peak.copyFrom(other.peak);
        track.copyFrom(other.track);
        smooth.copyFrom(other.smooth);
        startNanos = other.startNanos;
        endNanos = other.endNanos;
        revolutionHz = other.revolutionHz;
        cycleStartNanos = other.cycleStartNanos;
        cycleId = other.cycleId;
        emaTune = other.emaTune;
        wlcTune = other.wlcTune;
        emaWeight = other.emaWeight;
        wlcWeight = other.wlcWeight;
        snrDb = other.snrDb;
        sidebandWidth = other.sidebandWidth;
        tuneSlopePerS = other.tuneSlopePerS;
        spectrumCostNanos = other.spectrumCostNanos;
        fusionCostNanos = other.fusionCostNanos;
        trackerCostNanos = other.trackerCostNanos;
        Place.copy(other, this);
    }
}
