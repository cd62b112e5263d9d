package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.source.board.Rig.eventually;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.ListeningConnector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Hardware;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;

/**
 * An IOC with two planes at 6.25 MS/s is paused for 45 ms of each second. The time is the feed's, which the test lets
 * pass step by step: the card must get rid of a pause's samples before the pause ends, or it would have dropped some.
 */
class BoardPauseTest {
    private static final int WINDOW_SAMPLES = 6250;
    private static final int PAUSES = 2;
    private static final int PAUSE_MS = 45;
    private static final int LAST_MS = 1200;

    @TempDir
    Path directory;

    private final SteppedFeed feed = new SteppedFeed();

    private interface Action {
        void run() throws IOException, InterruptedException;
    }

    /** A debugger's suspension is a collector's: Java code stands still, and native code runs until it returns. */
    @Test
    void aGarbageCollectionLosesNoWindowEvenOnACardThatHoldsFiveMilliseconds() throws Exception {
        ListeningConnector debugger = Bootstrap.virtualMachineManager().listeningConnectors().stream()
                .filter(connector -> connector.transport().name().equals("dt_socket"))
                .findFirst()
                .orElseThrow();
        var arguments = debugger.defaultArguments();
        arguments.get("localAddress").setValue("127.0.0.1");
        String port = debugger.startListening(arguments).replaceAll(".*:", "");
        var attached = new FutureTask<>(() -> debugger.accept(arguments));
        new Thread(attached).start();
        try (var emulator = plugIn(0.005);
                var ioc = start("-agentlib:jdwp=transport=dt_socket,suspend=n,address=127.0.0.1:" + port)) {
            VirtualMachine machine = attached.get();
            play(emulator, ioc, machine::suspend, machine::resume);
            assertThat(ioc.number("SOURCE_TIMEOUTS")).isZero();
        } finally {
            debugger.stopListening(arguments);
        }
    }

    /** Here the reads stop too, and the pending one is aborted. */
    @Test
    void sigstopLosesNoWindowOnACardThatHoldsThePause() throws IOException, InterruptedException {
        try (var emulator = plugIn(0.05);
                var ioc = start()) {
            play(emulator, ioc, () -> signal(ioc, "STOP"), () -> signal(ioc, "CONT"));
            assertThat(emulator.driverCounts().aborts()).isEqualTo(PAUSES);
            ioc.awaitNumber("SOURCE_TIMEOUTS", count -> count == PAUSES);
        }
    }

    private BoardEmulator plugIn(double bufferSeconds) {
        var settings = new EmulatorSettings(40, 0, 1, true, true, Pace.FLAT_OUT);
        return new BoardEmulator(directory, feed, settings, new Hardware(1, bufferSeconds, 0));
    }

    private RunningIoc start(String... javaOptions) {
        var program = new ArrayList<>(Product.fromClasses());
        program.addAll(1, List.of(javaOptions));
        return new RunningIoc(RunningIoc.command(
                program,
                directory.resolve("state"),
                "--source=xdma:" + directory.resolve(BoardEmulator.DEVICE),
                "--set=BOARD_BACKLOG_MS=10000"));
    }

    private void play(BoardEmulator emulator, RunningIoc ioc, Action pause, Action resume)
            throws IOException, InterruptedException {
        try {
            for (int second = 0; second < PAUSES; second++) {
                int startMs = 100 + 1000 * second;
                runUntil(emulator, startMs);
                ioc.awaitNumber(
                        "SOURCE_FRAMES", frames -> frames == emulator.counts().frames());
                pause.run();
                try {
                    runUntil(emulator, startMs + PAUSE_MS);
                } finally {
                    resume.run();
                }
            }
            runUntil(emulator, LAST_MS);
            ioc.awaitNumber(
                    "SOURCE_FRAMES", frames -> frames == emulator.counts().frames());
        } finally {
            feed.allowed = -1;
        }
        for (String plane : List.of("X:", "Y:")) {
            ioc.awaitNumber(plane + "WINDOWS", windows -> windows == LAST_MS);
        }
        assertThat(ioc.number("SOURCE_LOST_FRAMES")).isZero();
        assertThat(ioc.number("SOURCE_SKIPPED_BYTES")).isZero();
        assertThat(emulator.counts().dropped()).isZero();
    }

    private void runUntil(BoardEmulator emulator, int ms) {
        feed.allowed = (long) ms * WINDOW_SAMPLES;
        eventually("the card has sent " + ms + " ms", () -> emulator.counts().produced() == feed.allowed);
    }

    private static void signal(RunningIoc ioc, String name) throws IOException, InterruptedException {
        String command = "kill -" + name + " " + ioc.process().pid();
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
    }

    /** The beam model, in blocks that end where it is told to wait. */
    private static final class SteppedFeed implements BlockReader {
        private final BeamModel model = BeamModel.of(
                Machine.SAPT, new Band(34.5e6, 37.5e6), 6.25e6, 2, -15, 1, Programme.steady(7.5e6, 0.68, 0.4));
        private long samples;

        /** The feed ends when this is negative. */
        volatile long allowed;

        @Override
        public StreamInfo info() {
            return model.info();
        }

        @Override
        public boolean read(SampleBlock block) {
            while (samples == allowed) {
                LockSupport.parkNanos(1_000_000);
            }
            model.read(block);
            block.count = (int) Math.max(0, Math.min(block.count, allowed - samples));
            samples += block.count;
            return block.count > 0;
        }

        @Override
        public void rewind() {}

        @Override
        public void close() {}
    }
}
