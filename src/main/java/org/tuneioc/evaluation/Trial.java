package org.tuneioc.evaluation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.simulation.Setup;
import org.tuneioc.simulation.Simulation;

/** One simulated run through the product's pipeline, with default parameters. */
record Trial(Setup setup, Map<Method, List<Point>> points) {
    /** @param availableS when the last sample used for the result had been taken */
    record Point(double timeS, double availableS, double tune, double error, double sigma, boolean reliable) {}

    static Trial run(Setup setup, long seed) {
        var points = new EnumMap<Method, List<Point>>(Method.class);
        PlaneSettings settings = PlaneSettings.defaults(Plane.X);
        List<Estimator> estimators = EstimatorKind.createAll();
        var pipeline = new PlanePipeline(Plane.X, setup.machine(), setup.band(), () -> settings, estimators, result -> {
            for (Method method : Method.values()) {
                Estimate estimate = method.of(result);
                if (estimate.present) {
                    double timeS = 1e-9 * method.timeNanos(result);
                    double error = Math.abs(estimate.tune - setup.programme().tuneAt(Plane.X, timeS));
                    points.computeIfAbsent(method, m -> new ArrayList<>())
                            .add(new Point(
                                    timeS,
                                    1e-9 * result.endNanos,
                                    estimate.tune,
                                    error,
                                    estimate.sigma,
                                    estimate.reliable()));
                }
            }
        });
        Simulation simulation = setup.start(seed);
        var block = new SampleBlock(1);
        while (simulation.read(block)) {
            pipeline.accept(block);
        }
        return new Trial(setup, points);
    }

    List<Point> of(Method method) {
        return points.getOrDefault(method, List.of());
    }
}
