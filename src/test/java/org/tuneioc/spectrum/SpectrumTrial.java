package org.tuneioc.spectrum;

import java.util.stream.IntStream;
import org.tuneioc.kernel.PowerSpectra;
import org.tuneioc.kernel.Trial;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Plane;

/** The sine fits, the notches and both folds, in any geometry. */
public final class SpectrumTrial extends Trial {
    private static final double AMPLITUDE = 100;

    private final SineFit fit = new SineFit();
    private final Periodogram spectrum = new Periodogram(fit, new PowerSpectra(), new Taper());
    private final Folding folding = new Folding();

    @Override
    protected void run() {
        fitSines();
        fold();
        notch();
    }

    private void fitSines() {
        int length = length(SampleWindow.MIN_SAMPLES, 20_000);
        int from = random.nextInt(20);
        double frequency = random.nextInt(20) / 2.0 + 0.02 + 0.46 * random.nextDouble();
        double chirp = random.nextInt(3) * (random.nextDouble() - 0.5) * 3 / length / length;
        fit.reserve(length);
        float[] x = line(from + length, frequency - chirp * from, chirp);
        fit.remove(x, from, length, frequency, chirp);
        note("without a harmonic", 1e-3 * AMPLITUDE, x);
        x = line(length, frequency, 0);
        double power = fit.refineAndRemove(x, length, frequency + 0.05 * random.nextDouble() / length);
        note("without a line", 1e-3 * AMPLITUDE, x);
        note("the line's power", 1e-3 * AMPLITUDE * AMPLITUDE, power);
        x = noise(length);
        for (int i = 0; i < length; i++) {
            x[i] += (float) (3000 + AMPLITUDE * i / length);
        }
        fit.removeTrend(x, length);
        note("without the trend", 1e-2, x);
    }

    private float[] line(int length, double frequency, double chirp) {
        float[] x = noise(length);
        double phase = random.nextDouble();
        for (int i = 0; i < length; i++) {
            x[i] += (float) (AMPLITUDE * Math.cos(2 * Math.PI * (phase + i * (frequency + chirp * i / 2))));
        }
        return x;
    }

    private void fold() {
        double turnsPerSample = Math.pow(2, 2 - 6 * random.nextDouble());
        int length = length(256, 20_000);
        spectrum.reserve(length);
        spectrum.plan(length, Math.pow(10, -5 - 5 * random.nextDouble()), 1);
        spectrum.power = powers(spectrum.batches * spectrum.bins());
        for (int batch = 0; batch < spectrum.batches; batch++) {
            spectrum.turnsPerSample[batch] = turnsPerSample * (1 + 1e-4 * batch);
        }
        var zone = new NyquistZone();
        double low = random.nextInt(12) / 2.0 + 0.1 * random.nextDouble();
        zone.locate(new Band(1 + 1e6 * low, 1e6 * (low + 0.1 + 0.3 * random.nextDouble())), 1e6, turnsPerSample);
        var bins = new Bins();
        bins.layOut(spectrum, zone, 1e6);
        bins.gain = powers(bins.gain.length);
        for (int masks = random.nextInt(6); masks > 0; masks--) {
            double hz = bins.frequencyHz(bins.first + random.nextInt(bins.end - bins.first));
            bins.hide(hz, hz + length(0, 50) * bins.binHz, random.nextBoolean() ? Bins.SPUR : Bins.MASKED);
        }
        var folded = new FoldedSpectrum();
        double tuneMax = 0.52 + 0.47 * random.nextDouble();
        Folding.layOut(folded, PlaneSettings.defaults(Plane.X).with(Parameter.TUNE_MAX, tuneMax));
        folding.fold(spectrum, bins, zone.start, folded);
        double looks = 1 + length * folded.cellWidth;
        note("folded power", 2e-3 * looks, folded.power);
        note("folded looks", 1e-4 * looks, folded.looks);
        note(
                "masked cells",
                2,
                IntStream.range(0, folded.cells)
                        .filter(cell -> folded.masked[cell])
                        .count());
        var overview = new Overview();
        overview.fold(spectrum, bins);
        note("overview's excess", 1e-2, overview.excess);
        note("overview's looks", 1e-3, overview.looks);
    }

    private void notch() {
        int length = length(SampleWindow.MIN_SAMPLES, 20_000);
        double turnsPerSample = 0.15 + 0.3 * random.nextDouble();
        var zone = new NyquistZone();
        zone.locate(new Band(2.02e6, 2.48e6), 1e6, turnsPerSample);
        var notches = new Notches();
        notches.reserve(length);
        notches.place(zone, turnsPerSample, 0.005 + 0.1 * random.nextDouble());
        note("notched", 1e-3, notches.apply(noise(length), length));
    }

    private float[] powers(int count) {
        float[] values = noise(count);
        Vectors.multiply(values, values, values, count);
        return values;
    }
}
