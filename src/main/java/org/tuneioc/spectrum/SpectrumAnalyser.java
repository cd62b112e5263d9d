package org.tuneioc.spectrum;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;

/** Turns one plane's windows into folded spectra. For one thread; it allocates only when a window is the longest yet. */
public final class SpectrumAnalyser {
    /** Each harmonic in band costs a sine fit; an f0 that puts more there is taken for an error. */
    private static final int MAX_HARMONICS = 256;

    /** An f0 this far above the band could show no tune above 0.05. */
    private static final double MAX_F0_OVER_BAND = 20;

    private static final int MIN_TURNS = 16;

    /** The rms width, in bins, of a Gaussian as wide as the main lobe of an untapered transform. */
    private static final double LOBE_RMS_BINS = 0.376;

    private final Band band;
    private final SidebandWidths widths;
    private final SineFit fit = new SineFit();
    private final PowerTransform transform = new PowerTransform();
    private final LineExclusion exclusion = new LineExclusion(fit, transform);
    private final Periodogram periodogram = new Periodogram(fit, transform);
    private final NyquistZone zone = new NyquistZone();
    private final NoiseFloor floor = new NoiseFloor();
    private final SpurMask spurs = new SpurMask();
    private final Folding folding = new Folding();
    private final FoldedSpectrum folded = new FoldedSpectrum();

    private double sampleRateHz;
    private boolean hasRawSpectrum;

    public SpectrumAnalyser(Plane plane, Machine machine, Band band) {
        this.band = band;
        this.widths = new SidebandWidths(machine, plane);
    }

    /** Overwrites the window's samples. A spectrum with a fault has no looks. */
    public FoldedSpectrum analyse(SampleWindow window, PlaneSettings settings) {
        Folding.layOut(folded, settings);
        folded.startNanos = window.startNanos;
        folded.endNanos = window.endNanos;
        folded.cycleStart = window.cycleStart;
        folded.afterGap = window.afterGap;
        folded.maskedLines = 0;
        folded.fault = measure(window, settings);
        folded.fault = window.emptySamples > 0 ? Reason.NO_BEAM : folded.fault;
        if (folded.fault != null) {
            Arrays.fill(folded.power, 0, folded.cells, 0);
            Arrays.fill(folded.looks, 0, folded.cells, 0);
        }
        return folded;
    }

    /** Forgets the shape of the noise floor, and the spurs. */
    public void reset() {
        floor.reset();
        spurs.reset();
    }

    /** Fills the view's raw spectrum from the latest window; it has no points if that could not be transformed. */
    public void describe(SpectrumView view) {
        view.rawPoints = 0;
        view.timeNanos = folded.centreNanos();
        if (hasRawSpectrum) {
            periodogram.describe(view, zone, sampleRateHz);
        }
    }

    private @Nullable Reason measure(SampleWindow window, PlaneSettings settings) {
        int length = window.count();
        double turnsPerSample = window.turnsPerSample(0, length);
        sampleRateHz = window.sampleRateHz();
        hasRawSpectrum = false;
        zone.locate(band, sampleRateHz, turnsPerSample);
        boolean knownF0 = window.fault != Reason.BAD_F0 && isPlausible(turnsPerSample);
        setScales(settings, turnsPerSample, knownF0);
        if (window.fault == Reason.BAD_WINDOW || length < SampleWindow.MIN_SAMPLES) {
            return Reason.BAD_WINDOW;
        }
        periodogram.reserve(length);
        double chirp = zone.high / turnsPerSample * window.growth(0, length);
        knownF0 = knownF0 && periodogram.plan(length, chirp, folded.cellWidth * turnsPerSample);
        if (!knownF0) {
            periodogram.plan(length, 0, 1);
        }
        fit.removeTrend(window.samples, length);
        int lines = settings.getInt(Parameter.EXCLUDE_LINES);
        if (knownF0 && lines > 0) {
            periodogram.removeHarmonics(window, zone);
            exclusion.removeStrongest(lines, window, zone);
        }
        periodogram.compute(window, zone, knownF0);
        hasRawSpectrum = Double.isFinite(Vectors.sum(periodogram.total, 0, periodogram.bins()));
        if (!hasRawSpectrum) {
            return Reason.CLIPPED;
        }
        if (!knownF0) {
            return Reason.BAD_F0;
        }
        return window.fault != null ? window.fault : whitenAndFold(turnsPerSample, chirp, length);
    }

    private boolean isPlausible(double turnsPerSample) {
        double revolutionHz = turnsPerSample * sampleRateHz;
        return revolutionHz > 0
                && revolutionHz < MAX_F0_OVER_BAND * band.highHz()
                && Math.min(band.highHz() - band.lowHz(), sampleRateHz / 2) < MAX_HARMONICS * revolutionHz
                && band.highHz() < Integer.MAX_VALUE * revolutionHz;
    }

    /** Even a spectrum with a fault has usable widths. */
    private void setScales(PlaneSettings settings, double turnsPerSample, boolean knownF0) {
        double revolutionHz = turnsPerSample * sampleRateHz;
        folded.revolutionHz = revolutionHz > 0 && Double.isFinite(revolutionHz) ? revolutionHz : Double.NaN;
        folded.bandLowHz = zone.low * sampleRateHz;
        folded.bandHighHz = zone.high * sampleRateHz;
        if (knownF0) {
            widths.update(settings, zone.low / turnsPerSample, zone.high / turnsPerSample, revolutionHz);
            folded.sidebandWidth = widths.typical;
            folded.smoothingWidth = Math.max(widths.typical, widths.pair);
            folded.noiseSharePerTune = 2 * turnsPerSample;
        }
        folded.sidebandWidth = folded.sidebandWidth > 0 ? folded.sidebandWidth : folded.cellWidth;
        folded.lineWidth = folded.lineWidth > 0 ? folded.lineWidth : folded.cellWidth;
    }

    private @Nullable Reason whitenAndFold(double turnsPerSample, double chirp, int length) {
        int size = periodogram.size;
        // The bins at the zone's edges are real, and one of them has lost its power with the trend.
        int guard = size / periodogram.batchLength;
        int first = (int) Math.max(guard, Math.round((zone.low - zone.start) * size));
        int end = (int) Math.min(size / 2 - guard, Math.round((zone.high - zone.start) * size)) + 1;
        if (end - first < NoiseFloor.MIN_BINS || turnsPerSample * length < MIN_TURNS) {
            return Reason.BAD_WINDOW;
        }
        double lobe = LOBE_RMS_BINS / periodogram.batchLength;
        double drift = chirp * periodogram.batchLength;
        double cell = folded.cellWidth * turnsPerSample;
        double bin = 1.0 / size;
        folded.lineWidth = Math.sqrt(lobe * lobe + (drift * drift + cell * cell + bin * bin) / 12) / turnsPerSample;
        double widest = Math.sqrt(widths.widest * widths.widest + folded.lineWidth * folded.lineWidth);
        if (!floor.update(periodogram, first, end, widest * turnsPerSample * size)) {
            return Reason.NO_DATA;
        }
        spurs.update(periodogram, floor.gain, first, end, zone.start, sampleRateHz, folded);
        folded.maskedLines = spurs.masks;
        folding.begin();
        int from = first;
        for (int mask = 0; mask <= spurs.masks; mask++) {
            int to = mask < spurs.masks ? Math.min(end, spurs.maskStart[mask]) : end;
            folding.fold(periodogram, floor.gain, from, to, zone.start, folded);
            from = mask < spurs.masks ? Math.max(from, spurs.maskEnd[mask]) : end;
        }
        folding.finish(folded);
        return null;
    }
}
