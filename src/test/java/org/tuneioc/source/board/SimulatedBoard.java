package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.Tools;

/** The gateware under Verilator, behind emulated XDMA nodes. It runs some 500 times slower than the real thing. */
final class SimulatedBoard implements AutoCloseable {
    private final Path directory;
    private final Process process;

    /** Builds the simulator, or skips the test. It is too slow for a plain {@code mvn verify}. */
    static void build() {
        Tools.require(
                Boolean.getBoolean("tuneioc.requireTools"), "-Dtuneioc.requireTools=true, to simulate the gateware");
        for (String tool : List.of("verilator", "make", "g++")) {
            Tools.require(
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                            .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool))),
                    tool + ", to simulate the gateware");
        }
        Product.Ended made = Product.run(new ProcessBuilder("make", "-s", "-C", "fpga-driver/gateware", "simulator"));
        assertThat(made.exitCode()).as(made.out() + made.err()).isZero();
    }

    SimulatedBoard(Path directory, String signal, double... numbers) throws IOException {
        this.directory = directory;
        var command = new ArrayList<>(List.of("target/gateware/simulator", directory.toString(), signal));
        for (double number : numbers) {
            command.add(Double.toString(number));
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("simulator.log").toFile())
                .start();
        Rig.eventually("the board appears", () -> Files.exists(directory.resolve("xdma0_user")) || !process.isAlive());
        assertRunning();
    }

    int register(int offset) throws IOException {
        return Frames.wrap(Files.readAllBytes(directory.resolve("xdma0_user"))).getInt(offset);
    }

    void assertRunning() throws IOException {
        assertThat(process.isAlive())
                .as(Files.readString(directory.resolve("simulator.log")))
                .isTrue();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
