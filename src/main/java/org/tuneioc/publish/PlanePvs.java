package org.tuneioc.publish;

import java.util.List;
import java.util.function.Function;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.live.Controls;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Plane;
import org.tuneioc.spectrum.SpectrumView;

/** Everything that one plane publishes. For the publisher's thread. */
final class PlanePvs {
    private final Plane plane;
    private final Controls controls;
    private final EstimatorPvs fusion;
    private final EstimatorPvs track;
    private final EstimatorPvs smooth;
    private final List<EstimatorPvs> estimators;
    private final SpectrumPvs spectra;
    private final CyclePvs cycles;
    private final PvRecord windowUsed;
    private double windowMs = Double.NaN;
    private int resetsDone;

    PlanePvs(Records records, Plane plane, Controls controls) {
        this.plane = plane;
        this.controls = controls;
        Function<WindowResult, Alarm> weighted =
                result -> Alarms.ifMissing(result.emaWeight, Alarms.of(result.fusion.reason));
        fusion = new EstimatorPvs(records, EstimatorKind.FUSION, "Q_PRED", "")
                .with("Q_EMA", (result, stamp) -> result.emaTune)
                .with("Q_WLC", (result, stamp) -> result.wlcTune)
                .with("W_EMA", (result, stamp) -> result.emaWeight, weighted)
                .with("W_WLC", (result, stamp) -> result.wlcWeight, weighted)
                .with("LATENCY", (result, stamp) -> (result.endNanos - stamp) / 1e6, result -> Alarm.NONE);
        track = new EstimatorPvs(records, EstimatorKind.TRACK, "Q_TRACK", "TRACK_")
                .with("Q_TRACK_SIGMA", (result, stamp) -> result.track.sigma)
                .with("SNR", (result, stamp) -> result.snrDb)
                .with("WIDTH", (result, stamp) -> result.sidebandWidth)
                .with("SLOPE", (result, stamp) -> result.tuneSlopePerS)
                .with("Q_PEAK", (result, stamp) -> result.peak.tune, result -> Alarms.of(result.peak.reason));
        smooth = new EstimatorPvs(records, EstimatorKind.SMOOTH, "Q_SMOOTH", "SMOOTH_")
                .with("Q_SMOOTH_SIGMA", (result, stamp) -> result.smooth.sigma);
        estimators = List.of(fusion, track, smooth);
        spectra = new SpectrumPvs(records);
        cycles = new CyclePvs(records);
        windowUsed = records.real("WINDOW_USED");
    }

    /** Returns whether the paper's estimator has just lost its lock. */
    boolean postFusion(WindowResult result) {
        long dropouts = fusion.dropouts();
        fusion.post(result);
        return fusion.dropouts() != dropouts;
    }

    void postTracker(WindowResult result) {
        track.post(result);
        smooth.post(result);
        cycles.add(result, controls.settings(plane).getInt(Parameter.CYCLE_COUNT));
        windowMs = (result.endNanos - result.startNanos) / 1e6;
    }

    void post(SpectrumView view) {
        spectra.post(view);
    }

    void pauseSpectra() {
        spectra.invalidate(Alarms.SHED);
    }

    void tick() {
        estimators.forEach(EstimatorPvs::tick);
        windowUsed.update(new Value.Real(windowMs), Alarms.ifMissing(windowMs, Alarms.NO_DATA));
        int resets = controls.resetsRequested(plane);
        if (resets != resetsDone) {
            resetsDone = resets;
            cycles.clear();
        }
    }

    /** Returns whether that ended a lock of the paper's estimator. */
    boolean invalidate() {
        long dropouts = fusion.dropouts();
        estimators.forEach(EstimatorPvs::invalidate);
        spectra.invalidate(Alarms.NO_DATA);
        cycles.invalidate();
        windowMs = Double.NaN;
        return fusion.dropouts() != dropouts;
    }
}
