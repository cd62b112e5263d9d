package org.tuneioc.estimator.fusion;

import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Reason;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.SpectrumView;
import org.tuneioc.spectrum.Vectors;

/**
 * The paper's estimator: the peak of a moving average of spectra and the weighted choice among each spectrum's peaks,
 * each through a median, fused by an adaptive Kalman filter. Fills the fused tune, its inputs and weights, and the
 * conventional peak.
 */
public final class FusionEstimator implements Estimator {
    /** A gap longer than this many windows ends the history. */
    private static final int LONG_GAP_WINDOWS = 8;

    /** The least rise of a timestamp, when the source's clock has stepped back. */
    private static final long MIN_RISE_NANOS = 1000;

    /** What the highest of a few hundred noise peaks reaches once in 100,000 windows. */
    private static final double PEAK_SIGNIFICANCE = 5.5;

    /** An impulse too weak to be blanked also makes a peak, but not in the window before, and none as high as this. */
    private static final double BEFORE_SIGNIFICANCE = 2;

    private static final double BEYOND_IMPULSES = 12;

    /** The average is outdated when its peak is this many times the highest of the last few windows. */
    private static final double OUTDATED_FACTOR = 5;

    private static final int OUTDATED_WINDOWS = 3;

    /** In smoothing widths: two tunes are different ones, and the fused tune is at one of them. */
    private static final double APART_WIDTHS = 1.5;

    private static final double ARRIVED_WIDTHS = 0.15;

    private final Smoother smoother = new Smoother();
    private final History history = new History();
    private final float[] unsmoothed = new float[Profile.MAX_POINTS];
    private final LockJudge judge = new LockJudge(history, smoother, unsmoothed);
    private final Profile average = new Profile();
    private final WeightedPeak weightedPeak = new WeightedPeak();
    private final OnlineMedian emaMedian = new OnlineMedian();
    private final OnlineMedian wlcMedian = new OnlineMedian();
    private final TwoSensorKalman kalman = new TwoSensorKalman();

    /** The windows' times go through the same average and median as their spectra, which gives the exact delay. */
    private final OnlineMedian timeMedian = new OnlineMedian();

    private long originNanos;
    private double averageNanos;

    private double averageWeight;
    private double emaTune = Double.NaN;
    private double wlcTune = Double.NaN;

    /** The inputs have jumped or parted, and the fused tune is on its way between the two places. */
    private boolean gliding;

    private Reason lastReason = Reason.NO_DATA;
    private long fusionNanos = Long.MIN_VALUE;
    private long peakNanos = Long.MIN_VALUE;

    @Override
    public void update(FoldedSpectrum spectrum, PlaneSettings settings, WindowResult result) {
        if (smoother.align(spectrum) || spectrum.cycleStart || isInterrupted(spectrum) || isLongEmpty(spectrum)) {
            reset();
        }
        if (history.size() == 0) {
            originNanos = spectrum.startNanos;
        }
        History.Entry latest = remember(spectrum);
        double alpha = settings.get(Parameter.EMA_ALPHA);
        int medianWindow = settings.getInt(Parameter.MEDIAN_WINDOW);
        accumulate(latest.profile, spectrum.centreNanos(), alpha);
        fuse(latest, medianWindow, settings);

        long describedNanos = originNanos + Math.round(timeMedian.add(averageNanos, medianWindow));
        fusionNanos = Math.max(fusionNanos + MIN_RISE_NANOS, describedNanos);
        Reason reason = judge.judge(describedNanos, kalman.tune);
        fill(result.fusion, fusionNanos, kalman.tune, gliding && reason == Reason.LOCKED ? Reason.SETTLING : reason);
        lastReason = result.fusion.reason;
        result.emaTune = emaTune;
        result.wlcTune = wlcTune;
        result.emaWeight = kalman.firstWeight;
        result.wlcWeight = 1 - kalman.firstWeight;

        peakNanos = Math.max(peakNanos + MIN_RISE_NANOS, spectrum.centreNanos());
        fill(result.peak, peakNanos, smoother.tuneAt(latest.peak), peakReason(latest));
    }

    @Override
    public void charge(WindowResult result, long nanos) {
        result.fusionCostNanos += nanos;
    }

    @Override
    public void reset() {
        history.clear();
        judge.clear();
        emaMedian.clear();
        wlcMedian.clear();
        timeMedian.clear();
        kalman.clear();
        averageWeight = 0;
        gliding = false;
        emaTune = Double.NaN;
        wlcTune = Double.NaN;
    }

    /** Fills the view's tune axis, folded spectrum and moving average from the latest window. */
    @Override
    public void describe(SpectrumView view) {
        Profile latest = history.get(0).profile;
        view.tunePoints = latest.points;
        for (int point = 0; point < latest.points; point++) {
            view.tune[point] = smoother.tuneAt(point);
            view.folded[point] = smoother.covers(point) ? latest.ratio(point) : 0;
            view.ema[point] = smoother.covers(point) ? average.ratio(point) : 0;
        }
    }

    private boolean isInterrupted(FoldedSpectrum spectrum) {
        History.Entry last = history.get(0);
        long windowNanos = Math.max(spectrum.endNanos - spectrum.startNanos, last.endNanos - last.startNanos);
        return history.size() > 0
                && (spectrum.startNanos <= last.startNanos
                        || spectrum.startNanos - last.endNanos > LONG_GAP_WINDOWS * windowNanos);
    }

    /** Once every result from before the ring emptied is out, the next beam should owe nothing to the last. */
    private boolean isLongEmpty(FoldedSpectrum spectrum) {
        return spectrum.fault == Reason.NO_BEAM && lastReason == Reason.NO_BEAM;
    }

    private History.Entry remember(FoldedSpectrum spectrum) {
        History.Entry entry = history.advance();
        smoother.smooth(spectrum, entry.profile);
        entry.startNanos = spectrum.startNanos;
        entry.endNanos = spectrum.endNanos;
        System.arraycopy(spectrum.masked, 0, entry.masked, 0, spectrum.cells);
        entry.youngFloor = spectrum.youngFloor;
        entry.fault = spectrum.fault;
        entry.peak = entry.profile.highest();
        history.seal();
        return entry;
    }

    /** The weights sum to 1 from the first window on, so that it does not stand for all the time before it. */
    private void accumulate(Profile profile, long centreNanos, double alpha) {
        averageWeight = (1 - alpha) * averageWeight + 1;
        double share = 1 / averageWeight;
        average.points = profile.points;
        Vectors.blend(average.excess, (float) (1 - share), (float) share, profile.excess, profile.points);
        Vectors.blend(average.looks, (float) (1 - share), (float) share, profile.looks, profile.points);
        average.updateScore();
        smoother.blendUnsmoothed(unsmoothed, share);
        averageNanos = (1 - share) * averageNanos + share * (centreNanos - originNanos);
    }

    private void fuse(History.Entry latest, int medianWindow, PlaneSettings settings) {
        double highest = average.highest();
        if (Double.isNaN(highest)) {
            return;
        }
        fadeIfOutdated(average.score[(int) Math.round(highest)]);
        double before = emaTune;
        emaTune = emaMedian.add(smoother.tuneAt(highest), medianWindow);
        double w = settings.get(Parameter.WLC_W);
        double reference = Double.isNaN(wlcTune) ? emaTune : w * emaTune + (1 - w) * wlcTune;
        double chosen = weightedPeak.choose(latest.profile, smoother.pointAt(reference), settings.get(Parameter.WLC_K));
        wlcTune = wlcMedian.add(Double.isNaN(chosen) ? reference : smoother.tuneAt(chosen), medianWindow);
        kalman.update(emaTune, wlcTune, settings);
        double width = smoother.width * smoother.spacing;
        gliding |= Math.max(Math.abs(emaTune - before), Math.abs(emaTune - wlcTune)) > APART_WIDTHS * width;
        gliding &= Math.min(Math.abs(kalman.tune - emaTune), Math.abs(kalman.tune - wlcTune)) > ARRIVED_WIDTHS * width;
    }

    /** When an exciter stops, its line would rule the average for another 22 windows per 10 dB. */
    private void fadeIfOutdated(float averagePeak) {
        double recentPeak = 0;
        for (int age = 0; age < OUTDATED_WINDOWS; age++) {
            History.Entry entry = history.get(age);
            if (age >= history.size() || Double.isNaN(entry.peak)) {
                return;
            }
            recentPeak = Math.max(recentPeak, entry.profile.score[(int) Math.round(entry.peak)]);
        }
        if (averagePeak > OUTDATED_FACTOR * recentPeak) {
            float fade = (float) (recentPeak / averagePeak);
            Vectors.blend(average.excess, fade, 0, average.excess, average.points);
            Vectors.blend(unsmoothed, fade, 0, unsmoothed, average.points);
        }
    }

    private Reason peakReason(History.Entry latest) {
        if (latest.fault != null) {
            return latest.fault;
        }
        int point = (int) Math.round(latest.peak);
        double significance = Double.isNaN(latest.peak) ? 0 : latest.profile.significance(point);
        if (!(significance > PEAK_SIGNIFICANCE)) {
            return Reason.NO_SIDEBAND;
        }
        boolean lasting = history.size() > 1 && history.get(1).profile.significance(point) > BEFORE_SIGNIFICANCE;
        return lasting || significance > BEYOND_IMPULSES ? Reason.LOCKED : Reason.SETTLING;
    }

    private static void fill(Estimate estimate, long timeNanos, double tune, Reason reason) {
        estimate.present = true;
        estimate.timeNanos = timeNanos;
        estimate.tune = tune;
        estimate.sigma = Double.NaN;
        estimate.reason = reason;
    }
}
