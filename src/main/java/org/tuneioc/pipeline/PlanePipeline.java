package org.tuneioc.pipeline;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.estimator.fusion.FusionEstimator;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.spectrum.FoldedSpectrum;
import org.tuneioc.spectrum.SampleWindow;
import org.tuneioc.spectrum.SpectrumAnalyser;
import org.tuneioc.spectrum.SpectrumView;

/**
 * One plane's chain: blocks are cut into windows, each window becomes a folded spectrum, every estimator takes it, and
 * the sink gets the result. For one thread. It allocates only when a window is the longest yet.
 */
public final class PlanePipeline {
    private final WindowCutter cutter;
    private final SpectrumAnalyser analyser;
    private final Estimator[] estimators;
    private final Consumer<WindowResult> sink;
    private final WindowResult result = new WindowResult();
    private long windows;

    /**
     * Builds the chain.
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
        this.analyser = new SpectrumAnalyser(plane, machine, band);
        this.estimators = estimators.toArray(new Estimator[0]);
        this.sink = sink;
        this.cutter = new WindowCutter(plane.channel(), settings, this::process);
    }

    /** Throws {@link BadInputException} if the window would hold too few or too many samples at this rate. */
    public static void check(PlaneSettings settings, double sampleRateHz) {
        WindowLength.check(settings, sampleRateHz);
    }

    public void accept(SampleBlock block) {
        cutter.accept(block);
    }

    /** Forgets the filters' history and the noise floor. The window grid and the counts go on. */
    public void reset() {
        analyser.reset();
        for (Estimator estimator : estimators) {
            estimator.reset();
        }
    }

    /** How many windows the sink has been given, the one that it is handling included. */
    public long windows() {
        return windows;
    }

    public long droppedWindows() {
        return cutter.dropped();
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
            if (estimator instanceof FusionEstimator fusion) {
                fusion.describe(view);
            }
        }
        return true;
    }

    private void process(SampleWindow window, PlaneSettings settings) {
        long before = System.nanoTime();
        FoldedSpectrum spectrum = analyser.analyse(window, settings);
        result.startNanos = spectrum.startNanos;
        result.endNanos = spectrum.endNanos;
        result.revolutionHz = spectrum.revolutionHz;
        result.cycleStartNanos = cutter.cycleStartNanos();
        long now = System.nanoTime();
        result.spectrumCostNanos = now - before;
        result.fusionCostNanos = 0;
        result.trackerCostNanos = 0;
        for (Estimator estimator : estimators) {
            before = now;
            estimator.update(spectrum, settings, result);
            now = System.nanoTime();
            if (estimator instanceof FusionEstimator) {
                result.fusionCostNanos += now - before;
            } else {
                result.trackerCostNanos += now - before;
            }
        }
        windows++;
        sink.accept(result);
    }
}
