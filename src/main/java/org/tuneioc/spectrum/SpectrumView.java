package org.tuneioc.spectrum;

/** Spectra reduced for display. The signal thread fills one on request; it is then handed to another thread. */
public final class SpectrumView {
    public static final int MAX_POINTS = 1024;

    /** The frequency at the pickup, rising, whatever the Nyquist zone. */
    public final double[] frequencyHz = new double[MAX_POINTS];

    /** Power spectral density before whitening, in dB over one count squared per hertz. */
    public final double[] rawDb = new double[MAX_POINTS];

    public int rawPoints;

    /** Evenly spaced and rising. */
    public final double[] tune = new double[MAX_POINTS];

    /** The latest window, folded and smoothed, over the noise floor: noise is 1, and a tune out of band is 0. */
    public final double[] folded = new double[MAX_POINTS];

    /** The moving average of {@link #folded}. */
    public final double[] ema = new double[MAX_POINTS];

    public int tunePoints;
    public long timeNanos;
}
