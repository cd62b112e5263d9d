package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.source.board.Rig.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.tuneioc.testing.PausableIoc;
import org.tuneioc.testing.PausableIoc.Pause;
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

    @Test
    void aGarbageCollectionLosesNoWindowEvenOnACardThatHoldsFiveMilliseconds() throws IOException {
        play(Pause.COLLECTION, 0.005, 0);
    }

    /** Here the reads stop too, and the pending one is aborted. */
    @Test
    void sigstopLosesNoWindowOnACardThatHoldsThePause() throws IOException {
        play(Pause.SIGSTOP, 0.05, 1);
    }

    private void play(Pause pause, double bufferSeconds, int abortsPerPause) throws IOException {
        var settings = new EmulatorSettings(40, 0, 1, true, true, Pace.FLAT_OUT);
        String[] arguments = {"--source=xdma:" + directory.resolve("xdma0"), "--set=BOARD_BACKLOG_MS=10000"};
        try (var emulator = new BoardEmulator(directory, feed, settings, new Hardware(1, bufferSeconds, 0));
                var pausable = new PausableIoc(pause, directory.resolve("state"), arguments)) {
            RunningIoc ioc = pausable.ioc;
            try {
                for (int second = 0; second < PAUSES; second++) {
                    int startMs = 100 + 1000 * second;
                    runUntil(emulator, startMs);
                    ioc.awaitNumber("X:WINDOWS", windows -> windows == startMs);
                    long aborts = emulator.driverCounts().aborts() + abortsPerPause;
                    pausable.pause();
                    try {
                        eventually("the pause begins", () -> pause != Pause.SIGSTOP || stopped(ioc));
                        runUntil(emulator, startMs + PAUSE_MS);
                    } finally {
                        pausable.resume();
                    }
                    ioc.awaitNumber("SOURCE_TIMEOUTS", count -> count >= aborts);
                }
                runUntil(emulator, LAST_MS);
            } finally {
                feed.allowed = -1;
            }
            ioc.awaitNumber("X:WINDOWS", windows -> windows == LAST_MS);
            ioc.awaitNumber("Y:WINDOWS", windows -> windows == LAST_MS);
            assertThat(ioc.number("SOURCE_LOST_FRAMES")).isZero();
            assertThat(ioc.number("SOURCE_SKIPPED_BYTES")).isZero();
            assertThat(emulator.counts().dropped()).isZero();
        }
    }

    private void runUntil(BoardEmulator emulator, int ms) {
        feed.allowed = (long) ms * WINDOW_SAMPLES;
        eventually("the card has sent " + ms + " ms", () -> emulator.counts().produced() == feed.allowed);
    }

    private static boolean stopped(RunningIoc ioc) throws IOException {
        return Files.readString(Path.of("/proc/" + ioc.process().pid() + "/status"))
                .contains("(stopped)");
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
