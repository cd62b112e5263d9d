package org.tuneioc.pipeline;

import java.util.List;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.estimator.fusion.FusionEstimator;
import org.tuneioc.estimator.track.Tracker;

/** The four tunes that the product gives. */
public enum EstimatorKind {
    FUSION,
    PEAK,
    TRACK,
    SMOOTH;

    /** New estimators that together fill every part of a result. */
    public static List<Estimator> createAll() {
        return List.of(FUSION.create(), TRACK.create());
    }

    /** A new estimator that gives this tune. */
    public Estimator create() {
        return this == FUSION || this == PEAK ? new FusionEstimator() : new Tracker();
    }

    public Estimate pick(WindowResult result) {
        return switch (this) {
            case FUSION -> result.fusion;
            case PEAK -> result.peak;
            case TRACK -> result.track;
            case SMOOTH -> result.smooth;
        };
    }
}
