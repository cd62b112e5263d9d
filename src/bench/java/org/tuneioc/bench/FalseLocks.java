package org.tuneioc.bench;

import java.util.List;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.Reason;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;

/**
 * Counts the reliable results of an empty ring with drifting spurs and a rough floor, at a steady f0. The gate says
 * "no beam" for two seconds and is then open. The arguments are the simulated seconds and the seed.
 */
public final class FalseLocks {
    private static final Band BAND = new Band(39e6, 41e6);
    private static final long LEARNING_NANOS = 2_000_000_000L;
    private static final List<String> NAMES = List.of("fusion", "peak", "track", "smooth");

    private final long[] reliable = new long[NAMES.size()];
    private long windows;

    private FalseLocks() {}

    public static void main(String[] arguments) {
        double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 600;
        long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
        var counts = new FalseLocks();
        counts.run(seconds, seed);
        for (int i = 0; i < NAMES.size(); i++) {
            System.out.println(
                    NAMES.get(i) + ": " + counts.reliable[i] + " of " + counts.windows + " windows reliable");
        }
    }

    private void run(double seconds, long seed) {
        PlaneSettings settings = PlaneSettings.defaults(Plane.X);
        var pipeline =
                new PlanePipeline(Plane.X, Machine.SAPT, BAND, () -> settings, EstimatorKind.createAll(), this::count);
        var empty = Programme.steady(7.5e6, 0.68, 0.4).withIntensity(t -> 0);
        var defects = Defects.NONE.withSpurs(Defects.typicalSpurs(BAND)).withFloor(Defects.roughFloor(BAND, 3));
        var block = new SampleBlock(1);
        try (var model =
                BeamModel.of(Machine.SAPT, BAND, 4.1e6, 1, -20, seed, empty).withDefects(defects)) {
            while (model.read(block) && block.timeNanos < LEARNING_NANOS + seconds * 1e9) {
                block.noBeam = block.timeNanos < LEARNING_NANOS;
                pipeline.accept(block);
            }
        }
    }

    private void count(WindowResult result) {
        windows += result.startNanos >= LEARNING_NANOS ? 1 : 0;
        List<Estimate> estimates = List.of(result.fusion, result.peak, result.track, result.smooth);
        for (int i = 0; i < estimates.size(); i++) {
            reliable[i] += estimates.get(i).present && estimates.get(i).reason == Reason.LOCKED ? 1 : 0;
        }
    }
}
