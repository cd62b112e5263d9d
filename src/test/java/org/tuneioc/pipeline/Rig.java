package org.tuneioc.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.estimator.fusion.FusionEstimator;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;

/** Blocks of seeded noise with chosen waves on it, and the results that a pipeline makes of them. */
final class Rig {
    static final Band TOP_BAND = new Band(39e6, 41e6);
    static final double TOP_RATE_HZ = 4.1e6;
    static final double TOP_HZ = 7.5e6;

    /** Samples in a millisecond at {@link #TOP_RATE_HZ}. */
    static final int WINDOW = 4100;

    final List<WindowResult> results = new ArrayList<>();
    final PlanePipeline pipeline;
    final SampleBlock block = new SampleBlock(1);

    PlaneSettings settings = PlaneSettings.defaults(Plane.X);
    double revolutionHz = TOP_HZ;
    double slopeHzPerS;
    long originNanos;
    double noise = 1;

    /** Of the time in seconds. */
    DoubleUnaryOperator wave = seconds -> 0;

    private final double rateHz;
    private final SplittableRandom random = new SplittableRandom(7);
    private long sample;

    Rig(Band band, double rateHz) {
        this.rateHz = rateHz;
        pipeline = new PlanePipeline(
                Plane.X, Machine.SAPT, band, () -> settings, List.of(new FusionEstimator()), copyInto(results));
    }

    /** A sink that keeps each result, whose object the pipeline reuses. */
    static Consumer<WindowResult> copyInto(List<WindowResult> list) {
        return result -> {
            var copy = new WindowResult();
            copy.copyFrom(result);
            list.add(copy);
        };
    }

    /** At SAPT's flat top, with a clear line at this tune. */
    static Rig flatTop(double tune) {
        var rig = new Rig(TOP_BAND, TOP_RATE_HZ);
        rig.wave = rig.line(6 - tune, 0.3);
        return rig;
    }

    /** A line at a multiple of f0, which follows the ramp. */
    DoubleUnaryOperator line(double harmonic, double amplitude) {
        return t -> amplitude * Math.cos(2 * Math.PI * harmonic * t * (revolutionHz + slopeHzPerS * t / 2));
    }

    static DoubleUnaryOperator spur(double frequencyHz, double amplitude) {
        return t -> amplitude * Math.cos(2 * Math.PI * frequencyHz * t + 1);
    }

    void add(DoubleUnaryOperator more) {
        DoubleUnaryOperator before = wave;
        wave = t -> before.applyAsDouble(t) + more.applyAsDouble(t);
    }

    void set(Parameter parameter, double value) {
        settings = settings.with(parameter, value);
    }

    /** Sends one block, after {@code change} has had its way with it. */
    void send(int count, Consumer<SampleBlock> change) {
        block.clear();
        block.count = count;
        block.sampleRateHz = rateHz;
        block.timeNanos = originNanos + Math.round(sample * 1e9 / rateHz);
        block.revolutionHz = revolutionHz + slopeHzPerS * sample / rateHz;
        block.revolutionSlopeHzPerS = slopeHzPerS;
        for (int i = 0; i < count; i++) {
            block.samples[0][i] = (float) (noise * random.nextGaussian() + wave.applyAsDouble(sample++ / rateHz));
        }
        change.accept(block);
        pipeline.accept(block);
    }

    void send(int count) {
        send(count, unchanged -> {});
    }

    void sendMilliseconds(int milliseconds) {
        for (int i = 0; i < milliseconds; i++) {
            send((int) Math.round(rateHz * 1e-3));
        }
    }

    /** Skips samples, and reports them with the next {@code count}. */
    void lose(long samples, int count) {
        sample += samples;
        send(count, next -> {
            next.gap = true;
            next.lostSamples = samples;
        });
    }

    WindowResult last() {
        return results.get(results.size() - 1);
    }

    List<Estimate> fusionFrom(int window) {
        return results.subList(window, results.size()).stream()
                .map(result -> result.fusion)
                .toList();
    }
}
