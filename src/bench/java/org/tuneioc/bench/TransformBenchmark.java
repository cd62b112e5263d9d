package org.tuneioc.bench;

import java.nio.file.Path;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.tuneioc.kernel.PowerSpectra;

/** One real transform by FFTW, by our kernel and by JTransforms. Only ours also squares its result. */
@State(Scope.Thread)
public class TransformBenchmark {
    static final int TRANSFORMS_PER_TURN = 200;

    @Param({"1024", "4096", "16384"})
    public int size;

    private Runnable fftw = () -> {};
    private Runnable ours = () -> {};
    private Runnable plain = () -> {};

    @Setup
    @SuppressWarnings("restricted") // src/bench/run enables native access
    public void prepare() {
        System.load(Path.of("target/libfftw-bench.so").toAbsolutePath().toString());
        var random = new Random(1);
        float[] samples = new float[size];
        for (int i = 0; i < size; i++) {
            samples[i] = (float) random.nextGaussian();
        }
        long plan = plan(samples);
        fftw = repeated(() -> execute(plan));
        var spectra = new PowerSpectra();
        spectra.reserve(size);
        float[] power = new float[size];
        float[] total = new float[size];
        ours = repeated(() -> spectra.run(samples, 0, size, 1, null, size, false, power, total));
        var bare = new BareTransform(size);
        plain = repeated(() -> bare.accept(samples, size));
    }

    @Benchmark
    public void inTurn(Turns turns) {
        turns.take(fftw, ours, plain, () -> {});
    }

    private static Runnable repeated(Runnable transform) {
        return () -> {
            for (int i = 0; i < TRANSFORMS_PER_TURN; i++) {
                transform.run();
            }
        };
    }

    private static native long plan(float[] samples);

    private static native void execute(long plan);
}
