package org.tuneioc.pipeline;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.spectrum.BackgroundLearner;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.Spectra;
import org.tuneioc.spectrum.SpectrumAnalyser;
import org.tuneioc.spectrum.SpectrumView;

/**
 * One plane's chain: blocks are cut into windows, each window becomes a folded spectrum, every estimator takes it, and
 * the sink gets the result. The second channel of a block shows which sidebands are the other plane's. For one thread. It allocates only when a window is the longest yet.
 */
public final class PlanePipeline {
    /** Estimators, and the sink that gets the result after them, in an object that the next window reuses. */
    public record Stage(List<Estimator> estimators, Consumer<WindowResult> sink) {}

    private final WindowCutter cutter;
    private final SpectrumAnalyser analyser;

    /** For the other channel's samples, where no {@link PlanePair} supplies their spectrum. */
    private final SpectrumAnalyser witness;

    private final Estimator[] estimators;
    private final int earlyEstimators;
    private final Consumer<WindowResult> earlySink;
    private final Consumer<WindowResult> sink;
    private final WindowResult result = new WindowResult();
    private long windows;

    /** What the late stage takes in place of a window while it gives way: its times, and no evidence. */
    private final FoldedSpectrum blank = new FoldedSpectrum();

    private boolean givingWay;

    /** The window whose late stage has yet to run, and the settings that it began with. */
    private @Nullable FoldedSpectrum waiting;

    private PlaneSettings waitingSettings;

    /**
     * Builds a chain with one stage.
     *
     * @param settings asked at the start of each window
     * @param sink called once per window, with an object that the next window reuses
     */
    public PlanePipeline(
            Plane plane,
            Machine machine,
            Band band,
            Supplier<PlaneSettings> settings,
            List<Estimator> estimators,
            Consumer<WindowResult> sink) {
        this(plane, machine, band, settings, new Stage(List.of(), result -> {}), new Stage(estimators, sink));
    }

    /** Builds a chain whose early results need not wait for the late ones, nor for those of another plane. */
    public PlanePipeline(
            Plane plane, Machine machine, Band band, Supplier<PlaneSettings> settings, Stage early, Stage late) {
        analyser = new SpectrumAnalyser(plane, machine, band);
        witness = new SpectrumAnalyser(plane == Plane.X ? Plane.Y : Plane.X, machine, band);
        estimators = Stream.concat(early.estimators().stream(), late.estimators().stream())
                .toArray(Estimator[]::new);
        earlyEstimators = early.estimators().size();
        earlySink = early.sink();
        sink = late.sink();
        waitingSettings = PlaneSettings.defaults(plane);
        cutter = new WindowCutter(plane.channel(), settings);
    }

    /** Throws {@link BadInputException} if the window would hold too few or too many samples at this rate. */
    public static void check(PlaneSettings settings, double sampleRateHz) {
        WindowLength.check(settings, sampleRateHz);
    }

    /** Runs both stages on every window that the block completes. */
    public void accept(SampleBlock block) {
        begin(block);
        finish();
    }

    /** Like {@link #accept}, but the late stage of the block's last window waits for {@link #finish}. */
    public void begin(SampleBlock block) {
        cutter.offer(block);
        while (cutter.next()) {
            processAlone();
        }
    }

    /** Runs the late stage, if a window waits for it. */
    public void finish() {
        FoldedSpectrum spectrum = waiting;
        if (spectrum != null) {
            waiting = null;
            estimate(earlyEstimators, estimators.length, givingWay ? blankFor(spectrum) : spectrum, waitingSettings);
            windows++;
            sink.accept(result);
        }
    }

    /** While this is on, the late stage costs nothing, and its tunes are unreliable for {@link Reason#OVERLOAD}. */
    @Internal
    public void giveWay(boolean on) {
        givingWay = on;
    }

    /** Forgets the filters' history and the noise floor. The background, the window grid and the counts go on. */
    public void reset() {
        finish();
        analyser.reset();
        witness.reset();
        for (Estimator estimator : estimators) {
            estimator.reset();
        }
    }

    /** What this channel shows of the empty ring. It may be used between blocks. */
    public BackgroundLearner background() {
        return analyser.background();
    }

    /** How many bursts and wild readings have been blanked in this channel. */
    public long impulses() {
        return analyser.impulses();
    }

    public long blankedSamples() {
        return analyser.blankedSamples();
    }

    /** How many windows the sink has been given, the one that it is handling included. */
    public long windows() {
        return windows;
    }

    public long droppedWindows() {
        return cutter.dropped();
    }

    /** How far the stream is into the window that has not ended yet, lost samples included. */
    public int openWindowSamples() {
        return cutter.position();
    }

    /** The length of the present window; before any sample, that of WINDOW_MS. */
    public double windowSeconds() {
        return cutter.windowSeconds();
    }

    /** Fills the view from the latest window, or returns false if there has been none. */
    public boolean describe(SpectrumView view) {
        if (windows == 0) {
            return false;
        }
        analyser.describe(view);
        view.tunePoints = 0;
        for (Estimator estimator : estimators) {
            estimator.describe(view);
        }
        return true;
    }

    /** For the late sink: copies its window's spectra. */
    @Internal
    public void describe(Spectra spectra) {
        analyser.describe(spectra);
    }

    /** For the late sink: the settings that its window began with. */
    @Internal
    public PlaneSettings settings() {
        return waitingSettings;
    }

    WindowCutter cutter() {
        return cutter;
    }

    /** Takes the cutter's window as far as the early sink. */
    void processAlone() {
        FoldedSpectrum spectrum = analyse();
        if (cutter.hasOther) {
            long before = System.nanoTime();
            cutter.window.swapChannels();
            witness.analyse(cutter.window, cutter.settings);
            cutter.window.swapChannels();
            analyser.maskCrosstalk(witness);
            result.spectrumCostNanos += System.nanoTime() - before;
        }
        estimateEarly(spectrum);
    }

    /** The same for two planes whose windows hold the same times, so that each is the other's witness. */
    static void processTogether(PlanePipeline x, PlanePipeline y) {
        FoldedSpectrum ofX = x.analyse();
        FoldedSpectrum ofY = y.analyse();
        x.analyser.maskCrosstalk(y.analyser);
        x.estimateEarly(ofX);
        y.analyser.maskCrosstalk(x.analyser);
        y.estimateEarly(ofY);
    }

    private FoldedSpectrum blankFor(FoldedSpectrum spectrum) {
        blank.startNanos = spectrum.startNanos;
        blank.endNanos = spectrum.endNanos;
        blank.revolutionHz = spectrum.revolutionHz;
        blank.cycleStart = spectrum.cycleStart;
        blank.afterGap = spectrum.afterGap;
        blank.fault = Reason.OVERLOAD;
        return blank;
    }

    private FoldedSpectrum analyse() {
        finish();
        long before = System.nanoTime();
        FoldedSpectrum spectrum = analyser.analyse(cutter.window, cutter.settings);
        result.startNanos = spectrum.startNanos;
        result.endNanos = spectrum.endNanos;
        result.revolutionHz = spectrum.revolutionHz;
        result.cycleStartNanos = cutter.cycleStartNanos();
        result.cycleId = cutter.cycleId();
        result.spectrumCostNanos = System.nanoTime() - before;
        return spectrum;
    }

    private void estimateEarly(FoldedSpectrum spectrum) {
        PlaneSettings settings = cutter.settings;
        result.fusionCostNanos = 0;
        result.trackerCostNanos = 0;
        estimate(0, earlyEstimators, spectrum, settings);
        earlySink.accept(result);
        waiting = spectrum;
        waitingSettings = settings;
    }

    private void estimate(int from, int to, FoldedSpectrum spectrum, PlaneSettings settings) {
        for (int i = from; i < to; i++) {
            long before = System.nanoTime();
            estimators[i].update(spectrum, settings, result);
            estimators[i].charge(result, System.nanoTime() - before);
        }
    }
}
