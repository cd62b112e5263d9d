package org.tuneioc.publish;

import java.util.List;
import java.util.function.BiFunction;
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
    private final Freshness freshness = new Freshness();
    private final LossWatch losses = new LossWatch();
    private final EstimatorPvs fusion;
    private final EstimatorPvs peak;
    private final EstimatorPvs track;
    private final EstimatorPvs smooth;
    private final List<EstimatorPvs> estimators;
    private final SpectrumPvs spectra;
    private final CyclePvs cycles;
    private final PvRecord windowUsed;
    private final PvRecord lockLossCount;
    private double windowMs = Double.NaN;
    private int resetsDone;
    private long lockLosses;

    PlanePvs(Records records, Plane plane, Controls controls) {
        this.plane = plane;
        this.controls = controls;
        BiFunction<WindowResult, Alarm, Alarm> weighted =
                (result, ofTune) -> Alarms.ifMissing(result.emaWeight, ofTune);
        fusion = new EstimatorPvs(records, freshness, EstimatorKind.FUSION, "Q_PRED", "")
                .with("Q_EMA", (result, stamp) -> result.emaTune)
                .with("Q_WLC", (result, stamp) -> result.wlcTune)
                .with("W_EMA", (result, stamp) -> result.emaWeight, weighted)
                .with("W_WLC", (result, stamp) -> result.wlcWeight, weighted)
                .with("LATENCY", (result, stamp) -> (result.endNanos - stamp) / 1e6, (result, ofTune) -> Alarm.NONE);
        peak = new EstimatorPvs(records, freshness, EstimatorKind.PEAK, "Q_PEAK", "PEAK_");
        track = new EstimatorPvs(records, freshness, EstimatorKind.TRACK, "Q_TRACK", "TRACK_")
                .with("Q_TRACK_SIGMA", (result, stamp) -> result.track.sigma)
                .with("SNR", (result, stamp) -> result.snrDb)
                .with("WIDTH", (result, stamp) -> result.sidebandWidth)
                .with("SLOPE", (result, stamp) -> result.tuneSlopePerS);
        smooth = new EstimatorPvs(records, freshness, EstimatorKind.SMOOTH, "Q_SMOOTH", "SMOOTH_")
                .with("Q_SMOOTH_SIGMA", (result, stamp) -> result.smooth.sigma);
        estimators = List.of(fusion, peak, track, smooth);
        spectra = new SpectrumPvs(records);
        cycles = new CyclePvs(records);
        windowUsed = records.real("WINDOW_USED");
        lockLossCount = records.real("LOCK_LOSSES");
    }

    Freshness freshness() {
        return freshness;
    }

    /** The smoother does not count: it is silent while its lag fills. */
    boolean isFlowing() {
        return freshness.isFresh(EstimatorKind.FUSION) && freshness.isFresh(EstimatorKind.TRACK);
    }

    /** Returns whether the paper's estimator has lost its lock, other than at the normal end of the beam. */
    boolean postFusion(WindowResult result, long nowNanos) {
        long outageNanos = freshness.outageBefore(result);
        if (outageNanos != 0) {
            estimators.forEach(EstimatorPvs::resume);
            cycles.resume(outageNanos, result.startNanos);
            losses.interrupt();
        }
        fusion.post(result, nowNanos);
        windowMs = (result.endNanos - result.startNanos) / 1e6;
        boolean lost = losses.add(result);
        lockLosses += lost ? 1 : 0;
        return lost;
    }

    void postTracker(WindowResult result, long nowNanos) {
        track.post(result, nowNanos);
        peak.post(result, nowNanos);
        smooth.post(result, nowNanos);
        cycles.add(result, controls.settings(plane).getInt(Parameter.CYCLE_COUNT));
    }

    void post(SpectrumView view) {
        if (isFlowing() && !freshness.predatesOutage(view.timeNanos)) {
            spectra.post(view);
        }
    }

    void pauseSpectra() {
        if (isFlowing()) {
            spectra.invalidate(Alarms.SHED);
        }
    }

    void tick() {
        estimators.forEach(EstimatorPvs::tick);
        windowUsed.update(new Value.Real(windowMs), Alarms.ifMissing(windowMs, Alarms.NO_DATA));
        lockLossCount.update(new Value.Real((double) lockLosses), Alarm.NONE);
        int resets = controls.resetsRequested(plane);
        if (resets != resetsDone) {
            resetsDone = resets;
            cycles.clear();
        }
    }

    void finish() {
        estimators.forEach(EstimatorPvs::finish);
    }

    /** Turns an estimator's PVs INVALID, with those that depend on it. Returns whether that ended the fused lock. */
    boolean invalidate(EstimatorKind kind) {
        estimators.stream().filter(each -> each.kind() == kind).forEach(EstimatorPvs::invalidate);
        if (kind == EstimatorKind.SMOOTH) {
            cycles.invalidate();
            return false;
        }
        spectra.invalidate(Alarms.NO_DATA);
        if (kind != EstimatorKind.FUSION) {
            return false;
        }
        windowMs = Double.NaN;
        return losses.interrupt();
    }
}
