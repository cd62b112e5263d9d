package org.tuneioc.pipeline;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tuneioc.Internal;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.Tune;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.estimator.fusion.FusionTunes;
import org.tuneioc.estimator.track.TrackerTunes;

/** The tunes that the product gives. A new one is registered by a line at the end. */
public enum EstimatorKind {
    FUSION(FusionTunes.FUSED),
    PEAK(FusionTunes.PEAK),
    TRACK(TrackerTunes.TRACKED),
    SMOOTH(TrackerTunes.SMOOTHED);

    @SuppressWarnings("ImmutableEnumChecker") // a record of constants
    private final Tune tune;

    EstimatorKind(Tune tune) {
        this.tune = tune;
    }

    /** New estimators that together fill every part of a result. */
    public static List<Estimator> createAll() {
        return Stream.of(Tune.Stage.values())
                .flatMap(stage -> createAll(stage).stream())
                .toList();
    }

    /** New estimators, of those that run in this stage. */
    @Internal
    public static List<Estimator> createAll(Tune.Stage stage) {
        List<Supplier<Estimator>> early = estimatorsOf(Tune.Stage.EARLY).toList();
        return estimatorsOf(stage)
                .filter(each -> stage == Tune.Stage.EARLY || !early.contains(each))
                .map(Supplier::get)
                .toList();
    }

    /** Those that the page, the report and the metrics show. */
    @Internal
    public static List<EstimatorKind> shown() {
        return Stream.of(values()).filter(kind -> !kind.tune.label().isEmpty()).toList();
    }

    /** A new estimator that gives this tune. */
    public Estimator create() {
        return tune.estimator().get();
    }

    public Estimate pick(WindowResult result) {
        return tune.estimate().apply(result);
    }

    @Internal
    public Tune tune() {
        return tune;
    }

    /** As {@code --estimator} spells it. */
    @Internal
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Stream<Supplier<Estimator>> estimatorsOf(Tune.Stage stage) {
        return Stream.of(values())
                .filter(kind -> kind.tune.stage() == stage)
                .map(kind -> kind.tune.estimator())
                .distinct();
    }
}
