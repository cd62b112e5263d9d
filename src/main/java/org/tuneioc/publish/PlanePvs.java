package org.tuneioc.publish;

import java.util.List;
import java.util.stream.Stream;
import org.tuneioc.estimator.Tune;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.spectrum.SpectrumView;

/** Everything that one plane publishes. For the publisher's thread. */
final class PlanePvs {
    private final Freshness freshness = new Freshness();
    private final LossWatch losses = new LossWatch();
    private final List<EstimatorPvs> estimators;
    private final SpectrumPvs spectra;
    private final PvRecord windowUsed;
    private final PvRecord lockLossCount;
    private double windowMs = Double.NaN;
    private long lockLosses;

    PlanePvs(Records records) {
        estimators = Stream.of(EstimatorKind.values())
                .map(kind -> new EstimatorPvs(records, freshness, kind))
                .toList();
        spectra = new SpectrumPvs(records);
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

    boolean isAwaited(Tune.Stage stage) {
        return estimators.stream().anyMatch(each -> each.kind().tune().stage() == stage && each.isAwaited());
    }

    /** Returns whether the paper's estimator has lost its lock, other than at the normal end of the beam. */
    boolean postFusion(WindowResult result, long nowNanos) {
        long outageNanos = freshness.outageBefore(result);
        if (outageNanos != 0) {
            estimators.forEach(EstimatorPvs::resume);
            losses.interrupt();
        }
        post(Tune.Stage.EARLY, result, nowNanos);
        windowMs = (result.endNanos - result.startNanos) / 1e6;
        boolean lost = losses.add(result);
        lockLosses += lost ? 1 : 0;
        return lost;
    }

    void postTracker(WindowResult result, long nowNanos) {
        post(Tune.Stage.LATE, result, nowNanos);
    }

    private void post(Tune.Stage stage, WindowResult result, long nowNanos) {
        for (int i = 0; i < estimators.size(); i++) {
            if (estimators.get(i).kind().tune().stage() == stage) {
                estimators.get(i).post(result, nowNanos);
            }
        }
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
    }

    void finish() {
        estimators.forEach(EstimatorPvs::finish);
    }

    /** Turns an estimator's PVs INVALID, with those that depend on it. Returns whether that ended the fused lock. */
    boolean invalidate(EstimatorKind kind) {
        estimators.stream().filter(each -> each.kind() == kind).forEach(EstimatorPvs::invalidate);
        if (!isFlowing() || kind == EstimatorKind.FUSION) {
            spectra.invalidate(Alarms.NO_DATA);
        }
        if (kind != EstimatorKind.FUSION) {
            return false;
        }
        windowMs = Double.NaN;
        return losses.interrupt();
    }
}
