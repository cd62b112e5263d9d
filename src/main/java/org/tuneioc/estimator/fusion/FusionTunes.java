package org.tuneioc.estimator.fusion;

import java.util.List;
import java.util.function.Supplier;
import org.tuneioc.Internal;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.Figure;
import org.tuneioc.estimator.Figure.Validity;
import org.tuneioc.estimator.Tune;

/** What the paper's estimator gives. */
@Internal
public final class FusionTunes {
    private static final Supplier<Estimator> ESTIMATOR = FusionEstimator::new;

    public static final Tune FUSED = new Tune(
            "Q_PRED",
            "",
            "Fused",
            Tune.Stage.EARLY,
            ESTIMATOR,
            result -> result.fusion,
            List.of(
                    Figure.of(
                            "Q_EMA",
                            "q_ema",
                            (result, stamp) -> result.emaTune,
                            (result, value) -> result.emaTune = value),
                    Figure.of(
                            "Q_WLC",
                            "q_wlc",
                            (result, stamp) -> result.wlcTune,
                            (result, value) -> result.wlcTune = value),
                    Figure.of(
                                    "W_EMA",
                                    "w_ema",
                                    (result, stamp) -> result.emaWeight,
                                    (result, value) -> result.emaWeight = value)
                            .valid(Validity.WHEN_KNOWN)
                            .plottedAs("wEma"),
                    Figure.of(
                                    "W_WLC",
                                    "w_wlc",
                                    (result, stamp) -> result.wlcWeight,
                                    (result, value) -> result.wlcWeight = value)
                            .valid(Validity.WHEN_KNOWN)
                            .plottedAs("wWlc"),
                    Figure.of("LATENCY", (result, stamp) -> (result.endNanos - stamp) / 1e6)
                            .valid(Validity.ALWAYS)));

    public static final Tune PEAK =
            new Tune("Q_PEAK", "PEAK_", "", Tune.Stage.LATE, ESTIMATOR, result -> result.peak, List.of());

    private FusionTunes() {}
}
