package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.source.board.Rig.eventually;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.emulator.DriverCounts;
import org.tuneioc.emulator.EmulatorCounts;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Fault;
import org.tuneioc.emulator.Hardware;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;

/** What the Xilinx driver demands of its reader. */
class StrictDriverTest {
    private static final double UNTIL_CLEARED = Double.POSITIVE_INFINITY;

    @TempDir
    Path directory;

    /** Frames of less than a page, of exactly one and two, and of several. Slow reads keep the card's buffer full. */
    @ParameterizedTest
    @ValueSource(ints = {500, 1003, 2027, 3125})
    void aVersionOneBoardWithABacklogLosesNothing(int frameSamples) {
        var flatOut = new EmulatorSettings(1, frameSamples, 1, true, true, Pace.FLAT_OUT);
        try (var rig = new Rig(directory, Rig.settings(directory, 1, 0, 10))) {
            rig.feed.endAt(400_000);
            rig.plugIn(flatOut, new Hardware(0, 0.1, 1e-3));
            eventually("the feed ends", () -> rig.emulator().counts().finished());
            eventually("a verdict", () -> rig.audit.position == 400_000 || rig.count(SourceCounter.SKIPPED_BYTES) > 0);

            assertThat(rig.count(SourceCounter.SKIPPED_BYTES)).isZero();
            assertThat(rig.finish().produced()).isEqualTo(rig.audit.delivered);
        }
    }

    @Test
    void aStreamWithoutTlastNeedsFewerReadsAndLosesNothing() {
        var settings = new BoardSettings(directory.resolve("xdma0"), 2, 4e6, 1, CountingFeed.BAND, 0, 1e6, 1e7, 2);
        try (var rig = new Rig(directory, settings, ReadMode.UNFRAMED).plugIn(Rig.LOSSLESS)) {
            eventually("two cycles", () -> rig.audit.cycles > 2);
            rig.source.close();

            assertThat(rig.audit.complaints).isEmpty();
            assertThat(rig.audit.delivered).isEqualTo(rig.audit.position);
            assertThat(rig.emulator().driverCounts().reads())
                    .isLessThan(rig.emulator().counts().frames() / 3);
            assertThat(rig.emulator().driverCounts().aborts()).isZero();
        }
    }

    @Test
    void aBoardThatDoesNotAnnounceThatStreamIsReadByPages() {
        try (var rig = new Rig(directory, Rig.settings(directory, 1, 0, 2), ReadMode.UNFRAMED)) {
            rig.plugIn(Rig.LOSSLESS, new Hardware(0, 0.1, 0)).awaitFlow();

            assertThat(rig.finish().produced()).isEqualTo(rig.audit.delivered);
            assertThat(rig.register(Registers.CONTROL)).isZero();
        }
    }

    @Test
    void aCountLargerThanTheRequestCostsThatReadAlone() {
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();
            rig.emulator().inject(Fault.OVERCOUNT, 0);
            rig.awaitFault("more bytes than were asked for");
            rig.awaitFlow();

            EmulatorCounts counts = rig.finish();
            assertThat(rig.audit.lost).isEqualTo(500);
            assertThat(rig.audit.delivered).isEqualTo(counts.produced() - 500);
            assertThat(rig.count(SourceCounter.IO_ERRORS)).isOne();
        }
    }

    @Test
    void aStopAbortsNoRead() {
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();
            rig.source.close();

            assertThat(rig.emulator().driverCounts())
                    .extracting(DriverCounts::aborts, DriverCounts::pending)
                    .containsExactly(0L, false);
            assertThat(rig.register(Registers.ENABLE)).isZero();
        }
    }

    @Test
    void aReadOnADeadLinkIsLeftPendingAndGoesOnWhenTheLinkIsBack() {
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            loseLink(rig);
            LockSupport.parkNanos(300_000_000);
            assertThat(rig.emulator().driverCounts().aborts()).isZero();

            rig.emulator().clear();
            rig.awaitFlow();
            assertThat(rig.emulator().driverCounts().damaged()).isFalse();
        }
    }

    @Test
    void aStopOnADeadLinkSignalsNothingAndSaysWhatToDo() {
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            loseLink(rig);
            rig.source.close();

            assertThat(rig.emulator().driverCounts())
                    .extracting(DriverCounts::pending, DriverCounts::damaged)
                    .containsExactly(true, false);
            assertThat(rig.source.lastFault()).contains("reload the xdma module");
        }
    }

    @Test
    void aTimeoutOnADeadLinkIsNotRecoveredFrom() {
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            loseLink(rig);
            rig.emulator().inject(Fault.TIMEOUT, 0);
            rig.awaitFault("timed out while the link was down; stop the IOC, reload the xdma module");
            assertThat(rig.emulator().driverCounts().damaged()).isTrue();

            rig.emulator().clear();
            LockSupport.parkNanos(400_000_000);
            assertThat(rig.source.state()).isEqualTo(SourceState.IO_ERROR);
            assertThat(rig.source.lastFault()).contains("stop the IOC");
            assertThat(rig.count(SourceCounter.IO_ERRORS)).as("further reads").isZero();
        }
    }

    /** The nodes are a bare pipe and a file, whose registers do not say that the board is emulated. */
    @Test
    void theRemovalOfARealBoardInUseIsNotRecoveredFrom() throws IOException, InterruptedException {
        Path user = directory.resolve("xdma0_user");
        Path stream = directory.resolve("xdma0_c2h_0");
        byte[] registers = Frames.wrap(new byte[Registers.MAP_BYTES])
                .putInt(Registers.ID, Registers.ID_VALUE)
                .putInt(Registers.VERSION, Registers.MAJOR_VERSION << 16)
                .putInt(Registers.ADC_CHANNELS, 2)
                .array();
        Files.write(user, registers);
        assertThat(new ProcessBuilder("mkfifo", stream.toString()).start().waitFor())
                .isZero();
        try (var card = new RandomAccessFile(stream.toFile(), "rw");
                var rig = new Rig(directory)) {
            eventually("the board is enabled", () -> rig.register(Registers.ENABLE) == 1);
            Files.delete(user);
            rig.awaitFault("removed while in use; stop the IOC, reload the xdma module");

            Files.write(user, registers);
            card.write(1);
            LockSupport.parkNanos(400_000_000);
            assertThat(rig.register(Registers.ENABLE)).isZero();
        }
    }

    @Test
    void theBandIsJudgedAtTheDecimationThatWasWritten() {
        var settings = new BoardSettings(directory.resolve("xdma0"), 2, 0.25e6, 4, CountingFeed.BAND);
        try (var rig = new Rig(directory, settings).plugIn(Rig.LOSSLESS)) {
            eventually("a verdict", () -> rig.audit.delivered > 0 || rig.source.state() == SourceState.WRONG_BOARD);

            assertThat(rig.source.lastFault()).contains("passes 2050000 to 2300000 Hz");
            assertThat(rig.emulator().counts().produced()).isZero();
        }
    }

    @Test
    void aLostAdcClockIsNamedAndRecoveredFrom() {
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();
            rig.emulator().inject(Fault.NO_ADC_CLOCK, UNTIL_CLEARED);
            rig.awaitFault("has no ADC clock");
            rig.emulator().clear();
            rig.awaitFlow();

            assertThat(rig.audit.lost).isPositive();
            assertThat(rig.audit.complaints).isEmpty();
        }
    }

    private static void loseLink(Rig rig) {
        rig.awaitFlow();
        rig.emulator().inject(Fault.LINK_DOWN, UNTIL_CLEARED);
        rig.awaitState(SourceState.LINK_DOWN);
    }
}
