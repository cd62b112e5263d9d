package org.tuneioc.spectrum;

import org.tuneioc.signal.Band;

/**
 * Where the pickup's band lands after sampling. Frequencies here are the pickup's, in cycles per sample, so a zone runs
 * from a multiple of 0.5 to the next.
 */
final class NyquistZone {
    /** How near to a harmonic of f0, in tune, the zone's edge must be for an alias to fold onto its own tune. */
    private static final double LOCKED_TUNE_ERROR = 1e-4;

    /** The zone's lower edge. */
    double start;

    /** In every second zone, the sampled frequency falls as the pickup's rises. */
    boolean inverted;

    /** The part of the band that is in this zone, and on which no other part falls. */
    double low;

    double high;

    void locate(Band band, double sampleRateHz, double turnsPerSample) {
        double bandLow = band.lowHz() / sampleRateHz;
        double bandHigh = band.highHz() / sampleRateHz;
        double index = Math.floor(bandLow + bandHigh);
        start = index / 2;
        inverted = index % 2 != 0;
        double end = start + 0.5;
        low = mirrorsTuneOntoItself(start, turnsPerSample)
                ? Math.max(start, bandLow)
                : start + Math.abs(bandLow - start);
        high = mirrorsTuneOntoItself(end, turnsPerSample) ? Math.min(end, bandHigh) : end - Math.abs(end - bandHigh);
    }

    /** True with one sample per turn, or a clock locked to a harmonic: then a band may cross the edge. */
    private static boolean mirrorsTuneOntoItself(double edge, double turnsPerSample) {
        double harmonic = 2 * edge / turnsPerSample;
        return Math.abs(harmonic - Math.rint(harmonic)) < LOCKED_TUNE_ERROR;
    }
}
