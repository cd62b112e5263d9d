package org.tuneioc.live;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.estimator.Tune;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.handoff.SlotRing;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.pipeline.PlanePipeline.Stage;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.LiveSource;
import org.tuneioc.spectrum.Background;
import org.tuneioc.spectrum.SpectrumView;

/** One plane on the signal thread: its pipeline, its counts, and its spectra on their way out. */
public final class PlaneLane {
    private final Plane plane;
    private final Machine machine;
    private final LiveSource source;
    private final Controls controls;
    private final SlotRing<Outcome> outcomes;
    private final SlotRing<SpectrumView> spectra = new SlotRing<>(2, SpectrumView::new);
    private final BackgroundLink backgroundLink = new BackgroundLink();
    private final AnalysisFeed analysisFeed = new AnalysisFeed();

    // Only the signal thread writes these.
    private final AtomicLong windows = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong unpublished = new AtomicLong();
    private final AtomicLong windowNanos = new AtomicLong();
    private final AtomicLong impulses = new AtomicLong();
    private final AtomicLong blankedSamples = new AtomicLong();
    private PlanePipeline pipeline;
    private long droppedByEarlierPipelines;
    private long impulsesOfEarlierPipelines;
    private long blankedByEarlierPipelines;
    private int resetsDone;
    private @Nullable SpectrumView claimedView;
    private @Nullable Outcome second;
    private boolean admitted;
    private boolean behind;

    PlaneLane(Plane plane, Machine machine, LiveSource source, Controls controls, SlotRing<Outcome> outcomes) {
        this.plane = plane;
        this.machine = machine;
        this.source = source;
        this.controls = controls;
        this.outcomes = outcomes;
        pipeline = newPipeline();
    }

    public Plane plane() {
        return plane;
    }

    /** Windows whose result was handed to the publisher. */
    public long windows() {
        return windows.get();
    }

    /** Windows that were lost anywhere between the ADC and the publisher. */
    public long dropped() {
        return dropped.get() + unpublished.get();
    }

    /** Those among them for which the publisher had no room. */
    public long unpublished() {
        return unpublished.get();
    }

    /** The most that the window now being filled will last. */
    public long windowNanos() {
        return windowNanos.get();
    }

    public long impulses() {
        return impulses.get();
    }

    public long blankedSamples() {
        return blankedSamples.get();
    }

    public BackgroundLink background() {
        return backgroundLink;
    }

    @Internal
    public AnalysisFeed analysisFeed() {
        return analysisFeed;
    }

    /** The publisher is its consumer. */
    public SlotRing<SpectrumView> spectra() {
        return spectra;
    }

    /** Does what operators have asked for, and returns the pipeline for the next block. */
    PlanePipeline prepare() {
        int resets = controls.resetsRequested(plane);
        if (resets != resetsDone) {
            resetsDone = resets;
            pipeline.reset();
        }
        backgroundLink.serve(pipeline.background(), source.info(), System.nanoTime());
        return pipeline;
    }

    /** Runs the tracker on the window that the block ended with. */
    void finish() {
        windowNanos.lazySet((long) (pipeline.windowSeconds() * 1e9));
        dropped.lazySet(droppedByEarlierPipelines + pipeline.droppedWindows());
        impulses.lazySet(impulsesOfEarlierPipelines + pipeline.impulses());
        blankedSamples.lazySet(blankedByEarlierPipelines + pipeline.blankedSamples());
        pipeline.finish();
    }

    /** While the IOC is behind, the analyses get no spectra; and while the tracker gives way, no tunes either. */
    void shed(boolean isBehind, boolean trackerGivesWay) {
        behind = isBehind || trackerGivesWay;
        pipeline.giveWay(trackerGivesWay);
    }

    int openWindowSamples() {
        return pipeline.openWindowSamples();
    }

    void describe() {
        if (claimedView == null) {
            claimedView = spectra.claim();
        }
        if (claimedView != null && pipeline.describe(claimedView)) {
            spectra.publish(claimedView);
            claimedView = null;
        }
    }

    /** Starts a new pipeline, as after an exception, which leaves the old one's state unknown. */
    void restart(boolean losesAWindow) {
        droppedByEarlierPipelines += pipeline.droppedWindows() + (losesAWindow ? 1 : 0);
        dropped.lazySet(droppedByEarlierPipelines);
        impulsesOfEarlierPipelines += pipeline.impulses();
        blankedByEarlierPipelines += pipeline.blankedSamples();
        var background = new Background();
        pipeline.background().describe(background);
        pipeline = newPipeline();
        pipeline.background().use(background);
    }

    private PlanePipeline newPipeline() {
        return new PlanePipeline(
                plane,
                machine,
                source.info().band(),
                () -> controls.settings(plane),
                new Stage(EstimatorKind.createAll(Tune.Stage.EARLY), this::handOverFusion),
                new Stage(EstimatorKind.createAll(Tune.Stage.LATE), this::handOverTheRest));
    }

    /** A window is published whole or not at all, so it needs the slots of both halves. */
    private void handOverFusion(WindowResult result) {
        if (second == null) {
            second = outcomes.claim();
        }
        Outcome first = second == null ? null : outcomes.claim();
        admitted = first != null;
        if (first == null) {
            unpublished.lazySet(unpublished.get() + 1);
        } else {
            windows.lazySet(windows.get() + 1);
            send(first, result, false);
        }
    }

    private void handOverTheRest(WindowResult result) {
        if (admitted && second != null) {
            send(second, result, true);
            second = null;
        }
        analysisFeed.offer(result, pipeline.settings(), behind ? null : pipeline);
    }

    private void send(Outcome outcome, WindowResult result, boolean tracked) {
        outcome.result.copyFrom(result);
        outcome.plane = plane;
        outcome.tracked = tracked;
        outcome.arrivalNanos = source.arrivalNanos();
        outcomes.add(outcome);
    }
}
