package org.tuneioc.bench;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;

/**
 * The bare FFT, and the pipeline to Q_PRED, with the tracker, and with windows of 10 ms, on a recording of the beam
 * model that loops. With defects, each pipeline first learns the empty ring.
 */
@State(Scope.Thread)
public class PipelineBenchmark {
    static final int MILLISECONDS_PER_TURN = 50;

    @Param({"SHIFT", "RAMP"})
    public Scenario scenario = Scenario.SHIFT;

    @Param({"true", "false"})
    public boolean defects;

    private List<Player> players = List.of();

    @Setup
    public void record() {
        var defaults = PlaneSettings.defaults(Plane.X);
        List<PlanePipeline> pipelines = List.of(
                pipeline(defaults, List.of(new FusionEstimator())),
                pipeline(defaults, EstimatorKind.createAll()),
                pipeline(defaults.with(Parameter.WINDOW_MS, 10), List.of(new FusionEstimator())));
        var blocks = new SampleBlock[(int) Math.round(1000 * scenario.seconds)];
        try (BeamModel model = defects ? scenario.model().asInstalled() : scenario.model()) {
            for (blocks[0] = read(model); blocks[0].noBeam; blocks[0] = read(model)) {
                pipelines.forEach(pipeline -> pipeline.accept(blocks[0]));
            }
            for (int i = 1; i < blocks.length; i++) {
                blocks[i] = read(model);
            }
        }
        blocks[0].cycleStart = true;
        var bare = new BareTransform(BareTransform.SIZE);
        players = Stream.<Consumer<SampleBlock>>concat(
                        Stream.of(block -> bare.accept(block.samples[0], block.count)),
                        pipelines.stream().map(pipeline -> pipeline::accept))
                .map(consumer -> new Player(blocks, consumer))
                .toList();
    }

    @Benchmark
    public void inTurn(Turns turns) {
        turns.take(players.get(0), players.get(1), players.get(2), players.get(3));
    }

    private PlanePipeline pipeline(PlaneSettings settings, List<Estimator> estimators) {
        return new PlanePipeline(Plane.X, Machine.SAPT, scenario.band(), () -> settings, estimators, result -> {});
    }

    private static SampleBlock read(BeamModel model) {
        var block = new SampleBlock(1);
        if (!model.read(block) || block.durationNanos() != 1_000_000) {
            throw new IllegalStateException("the beam model's blocks must last a millisecond");
        }
        return block;
    }

    private static final class Player implements Runnable {
        private final SampleBlock[] blocks;
        private final Consumer<SampleBlock> consumer;
        private final long firstNanos;
        private long played;

        Player(SampleBlock[] blocks, Consumer<SampleBlock> consumer) {
            this.blocks = blocks;
            this.consumer = consumer;
            firstNanos = blocks[0].timeNanos;
        }

        @Override
        public void run() {
            for (int i = 0; i < MILLISECONDS_PER_TURN; i++) {
                SampleBlock block = blocks[(int) (played % blocks.length)];
                block.timeNanos = firstNanos + played++ * 1_000_000;
                consumer.accept(block);
            }
        }
    }
}
