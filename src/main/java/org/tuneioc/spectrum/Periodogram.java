package org.tuneioc.spectrum;

import org.tuneioc.kernel.Kernels;
import org.tuneioc.kernel.PowerSpectra;
import org.tuneioc.kernel.Sums;

/**
 * A window's power spectrum, in batches short enough that a ramp does not smear a sideband, each without its revolution
 * harmonics. Batches are tapered only against leakage, since a full taper throws away half of the evidence.
 */
final class Periodogram {
    static final int MAX_BATCHES = 1024;

    /** By how many bins the top of the band may move within a batch: where smear and resolution balance. */
    private static final double DRIFT_BINS = 1.5;

    /** Leaving out this share of a window is better than a transform of twice the size. */
    private static final double MAX_LEFT_OUT = 0.02;

    /** Short windows are padded up to this size, so that a line is not drawn to the centre of a coarse bin. */
    private static final int PADDED_SIZE = 4096;

    private static final int MAX_PADDING = 8;

    /** Harmonics this far outside the band, as a share of it, are still on the filter's skirts. */
    private static final double SKIRT = 0.05;

    /** Batch after batch, each of {@link #bins} values in rising pickup frequency. */
    float[] power = new float[0];

    /** The sum of the batches. */
    float[] total = new float[0];

    /** Of each batch, at its centre. */
    final double[] turnsPerSample = new double[MAX_BATCHES];

    int batches;
    int batchLength;

    /** The transform's length: a bin is 1/size cycles per sample. */
    int size;

    /** The share of the looks that is left after the taper and blanking. */
    double efficiency = 1;

    private final SineFit fit;
    private final Taper taper;
    private final PowerSpectra transform;

    Periodogram(SineFit fit, PowerSpectra transform, Taper taper) {
        this.fit = fit;
        this.taper = taper;
        this.transform = transform;
    }

    int bins() {
        return size / 2 + 1;
    }

    /** Whether native code may read these bins of every batch, with their gains and masks. */
    boolean fitsNatively(Bins band) {
        return Kernels.fits(MAX_BATCHES, batches)
                && Kernels.fits(power.length, (long) batches * bins())
                && Kernels.fits(Math.min(bins(), Math.min(band.gain.length, band.hidden.length)), band.first, band.end);
    }

    void reserve(int length) {
        int largest = Math.max(PADDED_SIZE, Vectors.ceilPowerOfTwo(length));
        fit.reserve(length);
        taper.reserve(length);
        transform.reserve(largest);
        power = Vectors.atLeast(power, 2 * largest);
        total = Vectors.atLeast(total, largest / 2 + 1);
    }

    /**
     * Chooses the batches.
     *
     * @param chirp how fast the top of the band moves, in cycles per sample squared
     * @param finest the narrowest bin of any use, in cycles per sample
     * @return false if f0 moves too fast for any batch
     */
    boolean plan(int length, double chirp, double finest) {
        int usable = (int) Math.ceil(length * (1 - MAX_LEFT_OUT));
        double ideal = Math.sqrt(DRIFT_BINS / Math.abs(chirp));
        int longest = Integer.highestOneBit((int) Math.min(ideal * Math.sqrt(2), 1 << 30));
        if (longest < PowerSpectra.MIN_SIZE || usable > (long) longest * MAX_BATCHES) {
            return false;
        }
        size = Math.max(PowerSpectra.MIN_SIZE, Math.min(longest, Vectors.ceilPowerOfTwo(usable)));
        batches = (usable + size - 1) / size;
        batchLength = Math.min(size, length / batches);
        while (2 * size * batches <= PADDED_SIZE && size * finest < 1 && size < MAX_PADDING * batchLength) {
            size *= 2;
        }
        return true;
    }

    /** Takes the harmonics out of the window itself, batch by batch. */
    void removeHarmonics(SampleWindow window, NyquistZone zone) {
        for (int batch = 0; batch < batches; batch++) {
            removeHarmonics(window, zone, startOf(window, batch));
        }
    }

    /** The samples that were blanked count for no looks, and the rest are scaled up to make good their power. */
    void compute(SampleWindow window, NyquistZone zone, int blankedSamples) {
        double kept = Math.max(0.1, 1 - (double) blankedSamples / window.count());
        if (blankedSamples > 0) {
            Vectors.blend(window.samples, (float) (1 / Math.sqrt(kept)), 0, window.samples, window.count());
        }
        taper.prepare(batchLength);
        efficiency = kept * taper.efficiency();
        for (int batch = 0; batch < batches; batch++) {
            int from = startOf(window, batch);
            turnsPerSample[batch] = window.turnsPerSample(from, from + batchLength);
        }
        transform.run(
                window.samples,
                startOf(window, 0),
                batchLength,
                batches,
                taper.weights(),
                size,
                zone.inverted,
                power,
                total);
    }

    /** What turns {@link #total} into counts squared per hertz. */
    double toDensity(double sampleRateHz) {
        return 2 / (sampleRateHz * batchLength * batches);
    }

    /** The height in {@link #total} of a line with this mean square. */
    double heightOfLine(double meanSquare) {
        return meanSquare / 2 * batchLength * batchLength * batches;
    }

    private int startOf(SampleWindow window, int batch) {
        return (window.count() - batches * batchLength) / 2 + batch * batchLength;
    }

    private void removeHarmonics(SampleWindow window, NyquistZone zone, int from) {
        double centre = window.turnsPerSample(from, from + batchLength);
        double growth = window.growth(from, from + batchLength);
        double skirt = SKIRT * (zone.high - zone.low);
        double atFirstSample = centre - growth * batchLength / 2;
        long last = (long) Math.floor((zone.high + skirt) / centre);
        for (long n = Math.max(1, (long) Math.ceil((zone.low - skirt) / centre)); n <= last; n++) {
            fit.remove(window.samples, from, batchLength, n * atFirstSample, n * growth);
        }
    }

    /** Fills the view's raw spectrum with the whole zone. */
    void describe(SpectrumView view, NyquistZone zone, double sampleRateHz) {
        int bins = size / 2;
        int group = Math.max(1, bins / SpectrumView.MAX_POINTS);
        double toDensity = toDensity(sampleRateHz) / group;
        view.rawPoints = bins / group;
        for (int point = 0; point < view.rawPoints; point++) {
            int first = point * group;
            view.frequencyHz[point] = (zone.start + (first + (group - 1) / 2.0) / size) * sampleRateHz;
            double density = Sums.of(total, first, first + group) * toDensity;
            view.rawDb[point] = 10 * Math.log10(density + Float.MIN_NORMAL);
        }
    }
}
