package org.tuneioc.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;

/** Every estimator of every plane, fed by the beam model and judged by its truth. */
final class Installed {
    static final List<Function<WindowResult, Estimate>> FILTERED =
            List.of(result -> result.fusion, result -> result.track, result -> result.smooth);

    final PlaneSettings[] settings = {PlaneSettings.defaults(Plane.X), PlaneSettings.defaults(Plane.Y)};
    final List<PlanePipeline> pipelines = new ArrayList<>();

    /** Has its way with each block. */
    Consumer<SampleBlock> change = block -> {};

    private final BeamModel model;
    private final SampleBlock block;
    private final List<List<WindowResult>> results = List.of(new ArrayList<>(), new ArrayList<>());

    Installed(BeamModel model) {
        this.model = model;
        block = new SampleBlock(model.info().channels());
        for (Plane plane : Plane.first(model.info().channels())) {
            pipelines.add(new PlanePipeline(
                    plane,
                    Machine.SAPT,
                    model.info().band(),
                    () -> settings[plane.channel()],
                    EstimatorKind.createAll(),
                    Rig.copyInto(results.get(plane.channel()))));
        }
    }

    Installed runUntil(double seconds) {
        while (block.timeNanos < seconds * 1e9) {
            model.read(block);
            change.accept(block);
            if (pipelines.size() == 1) {
                pipelines.get(0).begin(block);
            } else {
                PlanePair.begin(pipelines.get(0), pipelines.get(1), block);
            }
            pipelines.forEach(PlanePipeline::finish);
        }
        return this;
    }

    List<WindowResult> results(Plane plane) {
        return results.get(plane.channel());
    }

    /** The filters' results that describe a time in this span. */
    List<Estimate> between(Plane plane, double fromS, double toS) {
        return results(plane).stream()
                .flatMap(result -> FILTERED.stream().map(part -> part.apply(result)))
                .filter(one -> one.present && one.timeNanos >= fromS * 1e9 && one.timeNanos < toS * 1e9)
                .toList();
    }

    double reliableShare(Plane plane, double fromS, double toS) {
        return between(plane, fromS, toS).stream()
                .mapToInt(one -> one.reason == Reason.LOCKED ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** The largest error of a reliable tune since this time. */
    double worstError(Plane plane, double fromS) {
        return between(plane, fromS, Double.MAX_VALUE).stream()
                .filter(one -> one.reason == Reason.LOCKED)
                .mapToDouble(one -> Math.abs(one.tune - model.programme().tuneAt(plane, one.timeNanos * 1e-9)))
                .max()
                .orElse(0);
    }
}
