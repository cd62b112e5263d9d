package org.tuneioc.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.kernel.Trial;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;

/** From the beam model to the smoothed tune. The tolerances are far below the errors that the noise makes. */
public final class ChainTrial extends Trial {
    private static final Band BAND = new Band(34.5e6, 37.5e6);
    private static final int WINDOWS = 50;

    @Override
    protected void run() {
        double tune = 0.6 + 0.2 * random.nextDouble();
        double rampHzPerS = random.nextInt(2) * 1e7;
        var programme = Programme.of(t -> 4e6 + rampHzPerS * t, t -> tune + 0.2 * t, t -> 0.45);
        var settings =
                PlaneSettings.defaults(Plane.X).with(Parameter.TUNE_MAX, tune + 0.05 + 0.1 * random.nextDouble());
        var results = new ArrayList<WindowResult>();
        var pipeline = new PlanePipeline(
                Plane.X, Machine.SAPT, BAND, () -> settings, EstimatorKind.createAll(), Rig.copyInto(results));
        var block = new SampleBlock(1);
        Defects defects = Defects.NONE.withImpulses(300, 1).withLongitudinalDb(10);
        try (var model = BeamModel.of(Machine.SAPT, BAND, 6.25e6, 1, -16, random.nextInt(), programme)
                .withDefects(defects)) {
            while (results.size() < WINDOWS) {
                model.read(block);
                pipeline.accept(block);
            }
        }
        note("samples", 1, block.samples[0]);
        noteEach("Q_PRED", 5e-5, results, result -> result.fusion.tune);
        noteEach("Q_TRACK", 5e-5, results, result -> result.track.tune);
        noteEach("Q_TRACK_SIGMA", 5e-5, results, result -> result.track.sigma);
        noteEach("Q_SMOOTH", 5e-5, results, result -> result.smooth.tune);
        noteEach("SNR", 0.1, results, result -> result.snrDb);
    }

    private void noteEach(
            String name, double tolerance, List<WindowResult> results, ToDoubleFunction<WindowResult> value) {
        note(name, tolerance, results.stream().mapToDouble(value).toArray());
    }
}
