package org.tuneioc.evaluation;

import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;

/** What is scored: the four estimators, and the paper's as the paper scores it. */
enum Method {
    PEAK("peak", EstimatorKind.PEAK),
    FUSION_UNCOMPENSATED("fusion, late", EstimatorKind.FUSION),
    FUSION("fusion", EstimatorKind.FUSION),
    TRACK("track", EstimatorKind.TRACK),
    SMOOTH("smooth", EstimatorKind.SMOOTH);

    final String label;
    private final EstimatorKind kind;

    Method(String label, EstimatorKind kind) {
        this.kind = kind;
        this.label = label;
    }

    Estimate of(WindowResult result) {
        return kind.pick(result);
    }

    /** The time for which the estimate is taken to speak. */
    long timeNanos(WindowResult result) {
        return this == FUSION_UNCOMPENSATED ? (result.startNanos + result.endNanos) / 2 : of(result).timeNanos;
    }
}
