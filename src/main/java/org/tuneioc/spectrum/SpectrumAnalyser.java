package org.tuneioc.spectrum;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.kernel.PowerSpectra;
import org.tuneioc.kernel.Sums;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;

/** Turns one plane's windows into folded spectra. For one thread; it allocates only when a window is the longest yet. */
public final class SpectrumAnalyser {
    /** Each harmonic in band costs a sine fit; an f0 that puts more there is taken for an error. */
    static final int MAX_HARMONICS = 256;

    /** An f0 this far above the band could show no tune above 0.05. */
    private static final double MAX_F0_OVER_BAND = 20;

    static final int MIN_TURNS = 16;

    /** The rms width, in bins, of a Gaussian as wide as the main lobe of an untapered transform. */
    private static final double LOBE_RMS_BINS = 0.376;

    /** The leakage of a line is judged as if a window of empty ring, whose f0 may be unknown, held this many turns. */
    private static final double EMPTY_TURNS = 5000;

    private final Band band;
    private final SidebandWidths widths;
    private final BackgroundLearner background;
    private final FoldedSpectrum folded = new FoldedSpectrum();
    private final NyquistZone zone = new NyquistZone();
    private final Bins bins = new Bins();
    private final TuneMask tuneMask = new TuneMask();
    private final Unwanted unwanted = new Unwanted(bins, folded, tuneMask);
    private final SineFit fit = new SineFit();
    private final PowerSpectra transform = new PowerSpectra();
    private final Taper taper = new Taper();
    private final Blanker blanker = new Blanker();
    private final LineExclusion exclusion = new LineExclusion(fit, transform, unwanted);
    private final Periodogram periodogram = new Periodogram(fit, transform, taper);
    private final NoiseFloor floor = new NoiseFloor();
    private final SpurMask spurs = new SpurMask();
    private final Leakage leakage = new Leakage(taper, unwanted);
    private final Folding folding = new Folding();

    private double sampleRateHz;
    private boolean hasRawSpectrum;

    public SpectrumAnalyser(Plane plane, Machine machine, Band band) {
        this.band = band;
        this.widths = new SidebandWidths(machine, plane);
        this.background = new BackgroundLearner(band);
    }

    /** Overwrites the window's samples. A spectrum with a fault has no looks. */
    public FoldedSpectrum analyse(SampleWindow window, PlaneSettings settings) {
        Folding.layOut(folded, settings);
        folded.startNanos = window.startNanos;
        folded.endNanos = window.endNanos;
        folded.cycleStart = window.cycleStart;
        folded.afterGap = window.afterGap;
        folded.maskedLines = 0;
        tuneMask.overview.clear();
        boolean empty = background.begin(window);
        Reason fault = measure(window, settings, empty);
        folded.fault = empty || window.emptySamples > 0 ? Reason.NO_BEAM : fault;
        if (folded.fault != null) {
            Arrays.fill(folded.power, 0, folded.cells, 0);
            Arrays.fill(folded.looks, 0, folded.cells, 0);
            Arrays.fill(folded.masked, 0, folded.cells, false);
        }
        return folded;
    }

    /** Masks the other plane's sidebands in the latest spectrum, once that channel's same samples are analysed. */
    public void maskCrosstalk(SpectrumAnalyser otherChannel) {
        if (folded.fault == null) {
            tuneMask.apply(folded, otherChannel.tuneMask.overview);
        }
    }

    public BackgroundLearner background() {
        return background;
    }

    /** How many bursts and wild readings have been blanked. */
    public long impulses() {
        return blanker.impulses;
    }

    public long blankedSamples() {
        return blanker.samples;
    }

    /** Forgets what the windows with beam have shown of the floor and of interference. The background stays. */
    public void reset() {
        floor.reset();
        spurs.reset();
        tuneMask.reset();
        leakage.reset();
    }

    /** Fills the view's raw spectrum from the latest window; it has no points if that could not be transformed. */
    public void describe(SpectrumView view) {
        view.rawPoints = 0;
        view.timeNanos = folded.centreNanos();
        if (hasRawSpectrum) {
            periodogram.describe(view, zone, sampleRateHz);
        }
    }

    /** Copies the latest window's spectra. */
    @Internal
    public void describe(Spectra spectra) {
        spectra.folded.copyFrom(folded);
        spectra.whitened.hasBackground = background.isKnown();
        if (folded.fault == null) {
            spectra.whitened.fill(periodogram, bins, LOBE_RMS_BINS * taper.widening());
        } else {
            spectra.whitened.clear();
        }
    }

    private @Nullable Reason measure(SampleWindow window, PlaneSettings settings, boolean empty) {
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
        unwanted.setRingEmpty(empty);
        clean(window, settings, knownF0, knownF0 || empty);
        if (empty) {
            periodogram.plan(length, 0, 1);
        }
        periodogram.compute(window, zone, blanker.holeSamples);
        hasRawSpectrum = Double.isFinite(Sums.of(periodogram.total, 0, periodogram.bins()));
        if (!hasRawSpectrum) {
            return Reason.CLIPPED;
        }
        if (!knownF0 && !empty) {
            return Reason.BAD_F0;
        }
        // A clipped window gives no tune, but still shows the other plane which sidebands are not its own.
        Reason fault =
                empty ? whiten(settings, 0, EMPTY_TURNS) : whitenAndFold(settings, turnsPerSample, chirp, length);
        if (fault == null && !window.clipped && (empty || window.emptySamples == 0)) {
            background.observe(periodogram, bins, exclusion);
        }
        return window.fault != null ? window.fault : fault;
    }

    /** Lines go before impulses, since blanking would chop them; and a harmonic's fit is better without either. */
    private void clean(SampleWindow window, PlaneSettings settings, boolean knownF0, boolean withLines) {
        int length = window.count();
        fit.removeTrend(window.samples, length);
        if (knownF0) {
            periodogram.removeHarmonics(window, zone);
        }
        exclusion.removed = 0;
        if (withLines) {
            exclusion.remove(settings.getInt(Parameter.EXCLUDE_LINES), window, zone);
        }
        boolean oncePerTurn = zone.start == 0 && Math.abs(window.turnsPerSample(0, length) - 1) < 1e-3;
        blanker.reserve(length);
        double reach = knownF0 && !unwanted.isEverything() ? tuneMask.harmonicExtent() : 0;
        blanker.notches.place(zone, window.turnsPerSample(0, length), reach);
        if ((blanker.clean(window.samples, length, !oncePerTurn, fit) || exclusion.removed > 0) && knownF0) {
            periodogram.removeHarmonics(window, zone);
        }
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

    private @Nullable Reason whitenAndFold(PlaneSettings settings, double turnsPerSample, double chirp, int length) {
        if (turnsPerSample * length < MIN_TURNS) {
            return Reason.BAD_WINDOW;
        }
        double lobe = LOBE_RMS_BINS * taper.widening() / periodogram.batchLength;
        double drift = chirp * periodogram.batchLength;
        double cell = folded.cellWidth * turnsPerSample;
        double bin = 1.0 / periodogram.size;
        folded.lineWidth = Math.sqrt(lobe * lobe + (drift * drift + cell * cell + bin * bin) / 12) / turnsPerSample;
        folded.noiseSharePerTune /= periodogram.efficiency;
        Reason fault = whiten(settings, Math.abs(chirp) * length * sampleRateHz, turnsPerSample * length);
        if (fault != null) {
            return fault;
        }
        folding.fold(periodogram, bins, zone.start, folded);
        tuneMask.overview.fold(periodogram, bins);
        tuneMask.overview.restore(exclusion, periodogram, bins, folded.revolutionHz);
        double bandWidth = widths.longitudinal(zone.high / turnsPerSample, folded.revolutionHz);
        tuneMask.apply(folded, Math.hypot(bandWidth, folded.lineWidth), bins.resolutionHz());
        return null;
    }

    /** Gives the bins their gain and their masks. The sweep is how far the harmonics move during the window. */
    private @Nullable Reason whiten(PlaneSettings settings, double sweepHz, double turns) {
        bins.layOut(periodogram, zone, sampleRateHz);
        if (bins.end - bins.first < NoiseFloor.MIN_BINS) {
            return Reason.BAD_WINDOW;
        }
        background.apply(bins, periodogram.batches);
        if (background.takeReshaped()) {
            floor.reset();
        }
        for (int mask = 0; mask < PlaneSettings.MASKS; mask++) {
            if (settings.maskHighHz(mask) > 0) {
                bins.hide(settings.maskLowHz(mask), settings.maskHighHz(mask), Bins.MASKED);
            }
        }
        double sidebandBins = 0;
        if (!unwanted.isEverything()) {
            tuneMask.hideBands(bins, folded.revolutionHz, sweepHz);
            sidebandBins = Math.hypot(widths.widest, folded.lineWidth) * folded.revolutionHz / bins.binHz;
        }
        if (!floor.update(periodogram, bins, sidebandBins)) {
            return bins.isMostlyHidden() ? Reason.INTERFERENCE : Reason.NO_DATA;
        }
        folded.youngFloor = floor.isYoung();
        if (!unwanted.isEverything()) {
            spurs.update(periodogram, bins, exclusion, sampleRateHz, folded);
            folded.maskedLines = spurs.masks;
        }
        double meanGain = Sums.of(bins.gain, bins.first, bins.end) / (bins.end - bins.first);
        leakage.hide(periodogram, bins, meanGain, blanker);
        double floorPower = 1 / (meanGain * periodogram.heightOfLine(1));
        exclusion.expect(leakage.highestLine * periodogram.batches, floorPower, turns);
        return null;
    }
}
