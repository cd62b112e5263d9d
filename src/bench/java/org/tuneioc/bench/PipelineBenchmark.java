package org.tuneioc.bench;

import java.util.ArrayList;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.fusion.FusionEstimator;
import org.tuneioc.pipeline.EstimatorKind;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** One operation is one millisecond of samples, at -20 dB, from a recording of the beam model that loops. */
@State(Scope.Thread)
public class PipelineBenchmark {
    static final String SHIFT = "shift";
    static final String RAMP = "ramp";

    private static final int MILLISECONDS = 350;

    /** JTransforms' fastest size per sample of those that a window could use. */
    private static final int BASELINE_SIZE = 4096;

    @Param({SHIFT, RAMP})
    public String scenario = SHIFT;

    private final SampleBlock[] blocks = new SampleBlock[MILLISECONDS];
    private final List<PlanePipeline> pipelines = new ArrayList<>();
    private final FloatFFT_1D transform = new FloatFFT_1D(BASELINE_SIZE);
    private final float[] batch = new float[BASELINE_SIZE];
    private int batchFill;
    private long played;
    private double tune;

    @Setup
    public void record() {
        ConcurrencyUtils.setNumberOfThreads(1);
        boolean ramp = scenario.equals(RAMP);
        var band = ramp ? new Band(32e6, 40e6) : new Band(39e6, 41e6);
        double rateHz = ramp ? 16e6 : 4.1e6;
        Programme programme = ramp
                ? Programme.of(t -> 4e6 + 1e7 * t, t -> 0.667, t -> 0.4)
                : Programme.of(t -> 7.5e6, t -> 0.68 + 0.02 * Math.sin(2 * Math.PI * t / 0.35), t -> 0.4);
        try (var model = BeamModel.of(Machine.SAPT, band, rateHz, 1, -20, 1, programme)) {
            for (int i = 0; i < MILLISECONDS; i++) {
                blocks[i] = new SampleBlock(1);
                if (!model.read(blocks[i]) || blocks[i].durationNanos() != 1_000_000) {
                    throw new IllegalStateException("the beam model's blocks must last a millisecond");
                }
            }
        }
        blocks[0].cycleStart = true;
        var defaults = PlaneSettings.defaults(Plane.X);
        add(band, defaults, List.of(new FusionEstimator()));
        add(band, defaults, EstimatorKind.createAll());
        add(band, defaults.with(Parameter.WINDOW_MS, 10), List.of(new FusionEstimator()));
    }

    /** The bare transform, with the copy that an in-place transform needs. No sample is transformed twice or padded. */
    @Benchmark
    public float baseline() {
        SampleBlock block = next();
        for (int offset = 0; offset < block.count; ) {
            int count = Math.min(block.count - offset, BASELINE_SIZE - batchFill);
            System.arraycopy(block.samples[0], offset, batch, batchFill, count);
            offset += count;
            batchFill = (batchFill + count) % BASELINE_SIZE;
            if (batchFill == 0) {
                transform.realForward(batch);
            }
        }
        return batch[1];
    }

    @Benchmark
    public double fusion() {
        return play(0);
    }

    @Benchmark
    public double fusionAndTracker() {
        return play(1);
    }

    @Benchmark
    public double fusionTenfoldWindow() {
        return play(2);
    }

    private void add(Band band, PlaneSettings settings, List<Estimator> estimators) {
        pipelines.add(new PlanePipeline(
                Plane.X, Machine.SAPT, band, () -> settings, estimators, result -> tune = result.fusion.tune));
    }

    private double play(int pipeline) {
        pipelines.get(pipeline).accept(next());
        return tune;
    }

    private SampleBlock next() {
        SampleBlock block = blocks[(int) (played % MILLISECONDS)];
        block.timeNanos = played++ * 1_000_000;
        return block;
    }
}
