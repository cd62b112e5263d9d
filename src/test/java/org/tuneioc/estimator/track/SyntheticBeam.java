package org.tuneioc.estimator.track;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.tuneioc.spectrum.FoldedSpectrum;

/**
 * Folded spectra drawn straight from the statistics of a periodogram: a Gaussian sideband, and optionally coherent lines,
 * on white noise. By default it is SAPT's flat top: one sideband 0.005 wide, 1 ms windows, 4.1 MS/s.
 */
final class SyntheticBeam {
    static final double REVOLUTION_HZ = 7.5e6;
    static final double SAMPLE_RATE_HZ = 4.1e6;

    /** Of the time in seconds. */
    DoubleUnaryOperator tune = seconds -> 0.68;

    /** Negative infinity is no beam. */
    double snrDb = -20;

    double width = 0.005;
    double expectedWidth = 0.005;

    /** The share of the sideband's power in a line at the tune. */
    double coherentShare;

    /** How far from the tune that line is. */
    double lineOffset;

    /** A line that is not the beam's. */
    double spurTune = 0.75;

    double spurSnrDb = Double.NEGATIVE_INFINITY;
    double lowestTune = 0.51;
    double highestTune = 0.99;

    /** The tunes that are in band. */
    double lowestSeen = 0;

    double highestSeen = 1;
    int binsPerCell = 2;
    long windowNanos = 1_000_000;
    long originNanos;

    private final Random random;
    private long elapsedNanos;

    SyntheticBeam(long seed) {
        random = new Random(seed);
    }

    /** A swing of 0.02 around a tune, once in 0.35 s. */
    static DoubleUnaryOperator wobble(double around) {
        return seconds -> around + 0.02 * Math.sin(2 * Math.PI * seconds / 0.35);
    }

    double tuneAt(long timeNanos) {
        return tune.applyAsDouble((timeNanos - originNanos) * 1e-9);
    }

    void skip(int windows) {
        elapsedNanos += windows * windowNanos;
    }

    /** The step of the transform, in tune. */
    double binWidth() {
        return 1e9 / (REVOLUTION_HZ * windowNanos);
    }

    /** The sideband's spectrum over the noise floor, at a distance from the tune. */
    double level(double distance) {
        return (1 - coherentShare) * gaussian(snrDb, distance, width);
    }

    FoldedSpectrum next() {
        var spectrum = new FoldedSpectrum();
        spectrum.startNanos = originNanos + elapsedNanos;
        elapsedNanos += windowNanos;
        spectrum.endNanos = originNanos + elapsedNanos;
        spectrum.cellWidth = binsPerCell * binWidth();
        spectrum.cells = (int) ((highestTune - lowestTune) / spectrum.cellWidth);
        spectrum.firstTune = lowestTune + spectrum.cellWidth / 2;
        spectrum.sidebandWidth = expectedWidth;
        spectrum.lineWidth = spectrum.cellWidth / 2;
        spectrum.revolutionHz = REVOLUTION_HZ;
        spectrum.noiseSharePerTune = 2 * REVOLUTION_HZ / SAMPLE_RATE_HZ;
        double now = tuneAt(spectrum.centreNanos());
        for (int bin = 0; bin < spectrum.cells * binsPerCell; bin++) {
            double at = lowestTune + (bin + 0.5) * binWidth();
            if (at >= lowestSeen && at <= highestSeen) {
                double lines = coherentShare * gaussian(snrDb, at - now - lineOffset, 0.7 * binWidth())
                        + gaussian(spurSnrDb, at - spurTune, 0.7 * binWidth());
                double rms = Math.sqrt((1 + level(at - now)) / 2);
                double real = Math.sqrt(lines) + rms * random.nextGaussian();
                double imaginary = rms * random.nextGaussian();
                spectrum.power[bin / binsPerCell] += (float) (real * real + imaginary * imaginary);
                spectrum.looks[bin / binsPerCell]++;
            }
        }
        return spectrum;
    }

    private static double gaussian(double snrDb, double distance, double rms) {
        double z = distance / rms;
        if (Math.abs(z) > 8) {
            return 0;
        }
        double area = Math.pow(10, snrDb / 10) * SAMPLE_RATE_HZ / (2 * REVOLUTION_HZ);
        return area * Math.exp(-z * z / 2) / (rms * Math.sqrt(2 * Math.PI));
    }
}
