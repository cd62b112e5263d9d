package org.tuneioc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.apache.commons.io.file.PathUtils;
import org.tuneioc.jni.Library;
import org.tuneioc.pipeline.ChainTrial;
import org.tuneioc.spectrum.SpectrumTrial;

/** Every build of the kernels that this processor runs, against plain Java. fpga-driver/test runs it with sanitizers. */
class KernelsTest {
    private static final Map<String, Twin> TWINS = new LinkedHashMap<>();
    private static final Path FOLDER =
            Path.of("target", "kernels-" + ProcessHandle.current().pid());

    @BeforeContainer
    static void loadEachBuild() throws IOException, ReflectiveOperationException {
        assertThat(Kernels.runnable()).as(Kernels.problem()).isNotEmpty();
        TWINS.put(Kernels.PLAIN, new Twin(Kernels.PLAIN, FOLDER));
        for (String build : Kernels.runnable()) {
            TWINS.put(build, new Twin(build, folderWith("tuneprobe", "tunekernels-" + build)));
        }
        for (Map.Entry<String, Twin> twin : TWINS.entrySet()) {
            assertThat(twin.getValue().ask("name")).isEqualTo(twin.getKey());
        }
    }

    @AfterContainer
    static void removeLibraries() throws IOException {
        TWINS.clear();
        PathUtils.deleteDirectory(FOLDER);
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void theSharedLoopsAgree(@ForAll long seed) throws ReflectiveOperationException {
        compare(LoopTrial.class, seed);
    }

    @Property(tries = 120, seed = "2", shrinking = ShrinkingMode.OFF)
    void theSineFitsAndFoldsAgree(@ForAll long seed) throws ReflectiveOperationException {
        compare(SpectrumTrial.class, seed);
    }

    @Property(tries = 4, seed = "3", shrinking = ShrinkingMode.OFF)
    void theWholeChainAgrees(@ForAll long seed) throws ReflectiveOperationException {
        compare(ChainTrial.class, seed);
    }

    @Example
    void withoutItsLibraryThePlainCodeRunsAndTheCauseIsKnown() throws IOException, ReflectiveOperationException {
        Path damaged = folderWith("tuneprobe");
        Files.createDirectory(
                damaged.resolve("libtunekernels-" + Kernels.runnable().get(0) + ".so"));
        assertPlain(new Twin("", folderWith()), "libtuneprobe.so is missing");
        assertPlain(
                new Twin("", damaged), "libtunekernels-" + Kernels.runnable().get(0) + ".so is missing");
        assertPlain(new Twin("mmx", folderWith("tuneprobe")), "'mmx', but this processor runs only");
    }

    @Example
    void aRangeBeyondItsArrayNeverReachesNativeCode() {
        float[] x = new float[500];
        var spectra = new PowerSpectra();
        spectra.reserve(512);
        List<Runnable> calls = List.of(
                () -> Sums.of(x, -1, 400),
                () -> Sums.groups(x, 500, 2, new float[249]),
                () -> Sums.between(x, new int[] {0, 501}, 1, new float[1]),
                () -> Sums.meanSquares(x, 32, new float[32]),
                () -> Sums.movingMeans(x, 500, 2, new float[500]),
                () -> Peaks.highest(x, 0, 501, 0),
                () -> Peaks.maxima(x, 0, 400, -1, new int[200]),
                () -> new Ranks().median(x, 501),
                () -> new Convolution().run(x, 500, new float[3], 3, new float[500]),
                () -> spectra.run(x, 0, 512, 1, null, 512, false, new float[257], new float[257]));
        calls.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(IndexOutOfBoundsException.class));
    }

    private static void assertPlain(Twin twin, String cause) throws ReflectiveOperationException {
        assertThat(twin.ask("name")).isEqualTo(Kernels.PLAIN);
        assertThat((String) twin.ask("problem")).contains(cause);
        assertThat(twin.run(LoopTrial.class, 1)).isNotEmpty();
    }

    private static void compare(Class<? extends Trial> trial, long seed) throws ReflectiveOperationException {
        Map<String, double[]> plain = TWINS.get(Kernels.PLAIN).run(trial, seed);
        assertThat(plain).isNotEmpty();
        for (String build : Kernels.runnable()) {
            Map<String, double[]> fast = TWINS.get(build).run(trial, seed);
            plain.forEach((name, expected) -> compare(build + ": " + name, expected, fast.get(name)));
        }
    }

    private static void compare(String name, double[] expected, double[] actual) {
        assertThat(actual).as(name).hasSameSizeAs(expected);
        for (int i = 1; i < expected.length; i++) {
            if (!(Math.abs(actual[i] - expected[i]) <= expected[0]) && Double.compare(actual[i], expected[i]) != 0) {
                fail("%s is %s at %d of %d, but %s in Java", name, actual[i], i - 1, expected.length - 1, expected[i]);
            }
        }
    }

    /** A library can be loaded only once from each path. */
    private static Path folderWith(String... libraries) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(FOLDER), "libraries");
        for (String library : libraries) {
            new Library(library).copyTo(folder.resolve("lib" + library + ".so"));
        }
        return folder;
    }
}
