package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tuneioc.source.board.Rig.eventually;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.emulator.BoardEmulator;
import org.tuneioc.emulator.EmulatorSettings;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.Fault;
import org.tuneioc.signal.Band;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.text.BadInputException;

class BoardSourceTest {
    @TempDir
    Path directory;

    @Test
    void aBoardThatIsAbsentAtStartIsWaitedFor() {
        try (var rig = new Rig(directory)) {
            rig.awaitState(SourceState.ABSENT);
            assertThat(rig.source.lastFault()).contains(directory.toString(), "load the xdma module");
            assertThat(rig.source.info().simulated()).isFalse();

            rig.plugIn(Rig.LOSSLESS).awaitFlow();
            eventually("a second cycle", () -> rig.audit.cycles >= 2);

            assertThat(rig.source.info().simulated()).isTrue();
            assertThat(rig.finish().produced()).isEqualTo(rig.audit.delivered);
            assertThat(rig.audit.lost).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {77, 16_384})
    void theHostChoosesTheFrameLength(int samples) {
        try (var rig = new Rig(directory, Rig.settings(directory, 1, samples, 2)).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();
            assertThat(rig.finish().produced()).isEqualTo(rig.audit.delivered);
            assertThat(rig.audit.longest).isEqualTo(samples);
        }
    }

    /** The audit compares both with the feed's. */
    @Test
    void theBeamGateAndTheCycleNumberReachTheBlocks() {
        try (var rig = new Rig(directory, Rig.settings(directory, 1, 777, 2)).plugIn(Rig.LOSSLESS)) {
            eventually("four cycles", () -> rig.audit.cycles >= 4);
            assertThat(rig.finish().produced()).isEqualTo(rig.audit.delivered);
        }
    }

    @Test
    void theDecimationRegisterSetsTheSampleRate() {
        try (var rig = new Rig(directory, Rig.settings(directory, 80, 0, 2))) {
            rig.audit.stride = 2;
            rig.plugIn(new EmulatorSettings(40, 0, 1, true, true, Pace.LOSSLESS))
                    .awaitFlow();
            assertThat(rig.finish().produced()).isEqualTo(rig.feed.position() / 2);
            assertThat(rig.audit.highestRateHz).isEqualTo(CountingFeed.RATE_HZ / 2);
        }
    }

    @Test
    void aClockLockedToTheRfGivesEachBlockItsRate() {
        try (var rig = new Rig(directory)) {
            rig.feed.lockedToRf = true;
            rig.plugIn(Rig.LOSSLESS);
            eventually("a whole cycle", () -> rig.audit.cycles >= 2);
            assertThat(rig.finish().produced()).isEqualTo(rig.audit.delivered);
            assertThat(rig.audit.highestRateHz).isGreaterThan(1.7 * CountingFeed.RATE_HZ);
            assertThat(rig.count(SourceCounter.CLOCK_STEPS)).isZero();
        }
    }

    @Test
    void aFreeRunningClockIsSetByTheHosts() {
        try (var rig = new Rig(directory).plugIn(new EmulatorSettings(1, 0, 1, true, false, Pace.LOSSLESS))) {
            rig.awaitFlow();
            assertThat(rig.audit.timeNanos / 1_000_000).isCloseTo(System.currentTimeMillis(), within(10_000L));
            assertThat(rig.audit.complaints).isEmpty();
        }
    }

    @Test
    void theLossRisesWhileTheBoardIsGoneAndIsExactWhenItIsBack() {
        try (var rig = new Rig(directory, Rig.settings(directory, 1, 0, 0.2)).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();
            rig.emulator().inject(Fault.UNPLUG, Double.POSITIVE_INFINITY);
            rig.awaitState(SourceState.ABSENT);
            long before = rig.audit.reported;
            eventually("the loss rises", () -> rig.audit.reported > before + 100_000);
            rig.emulator().clear();
            rig.awaitFlow();

            assertBalanced(rig);
        }
    }

    @Test
    void aSlowSignalThreadLosesCountedSamplesAndNotTime() {
        try (var rig = new Rig(directory, Rig.settings(directory, 1, 0, 0.1)).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();
            rig.paused = true;
            long frames = rig.emulator().counts().frames();
            eventually("the ring has filled", () -> rig.emulator().counts().frames() > frames + 1500);
            rig.paused = false;
            rig.awaitFlow();

            assertThat(rig.count(SourceCounter.OVERRUNS)).isPositive();
            assertThat(rig.audit.lost).isGreaterThan(500_000);
            assertBalanced(rig);
        }
    }

    @Test
    void theCardDropsFramesWhenNobodyReadsAndTheNextHostIgnoresItsStaleOnes() throws IOException {
        var feed = new CountingFeed();
        try (var emulator =
                new BoardEmulator(directory, feed, new EmulatorSettings(1, 0, 1, true, true, Pace.REAL_TIME))) {
            writeRegister(Registers.ENABLE, 1);
            eventually("overflows", () -> Rig.register(directory, Registers.OVERFLOWS) > 10);
            assertThat(emulator.counts().dropped()).isGreaterThan(10 * 500);

            try (var rig = new Rig(directory)) {
                long stale = emulator.counts().sent();
                eventually("fresh frames", () -> rig.audit.delivered > 10_000);
                assertThat(rig.audit.position - rig.audit.delivered - rig.audit.lost)
                        .isGreaterThan(stale / 2);
                assertThat(rig.audit.complaints).isEmpty();
                assertThat(rig.count(SourceCounter.BAD_FRAMES)).isZero();
            }
            assertThat(Rig.register(directory, Registers.ENABLE)).isZero();
        }
    }

    @Test
    void aSecondIocIsRefusedAndDisturbsNothing() {
        try (var first = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            first.awaitFlow();
            try (var second = new Rig(directory)) {
                second.awaitState(SourceState.BUSY);
                assertThat(second.source.lastFault()).contains("stop the other program");
            }
            first.awaitFlow();
            assertThat(first.finish().produced()).isEqualTo(first.audit.delivered);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1e6, 34.5e6, 37.5e6, WRONG_BOARD, configure a band within",
        "9e6, 2.1e6, 2.4e6, BAD_FRAMES, correct the sample rate"
    })
    void aConfigurationThatDoesNotFitTheBoardGivesNoData(
            double rateHz, double lowHz, double highHz, SourceState state, String remedy) {
        var settings = new BoardSettings(directory.resolve("xdma0"), 2, rateHz, 1, new Band(lowHz, highHz));
        try (var rig = new Rig(directory, settings).plugIn(Rig.LOSSLESS)) {
            rig.awaitState(state);
            rig.awaitFault(remedy);
            assertThat(rig.audit.delivered).isZero();
        }
    }

    @Test
    void ordinaryFilesAreNotTakenForNodesNorEmptied() throws IOException {
        Files.write(directory.resolve("xdma0_user"), new byte[4096]);
        Path stream = Files.writeString(directory.resolve("xdma0_c2h_0"), "mine");
        try (var rig = new Rig(directory)) {
            rig.awaitState(SourceState.WRONG_BOARD);
        }
        assertThat(stream).hasContent("mine");
    }

    @Test
    void closingEndsAPendingReadAndLeavesNothingOpen() throws IOException {
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();
            rig.emulator().inject(Fault.STALL, Double.POSITIVE_INFINITY);
            rig.awaitFault("sent no data");

            rig.source.close();

            assertThat(rig.source.state()).isEqualTo(SourceState.STOPPED);
            eventually("the threads end", () -> threads("board-").isEmpty());
            try (var next = new Rig(directory)) {
                rig.emulator().clear();
                next.awaitState(SourceState.RUNNING);
            }
        }
    }

    @Test
    void neitherThreadAllocatesPerBlock() {
        var bean = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (var rig = new Rig(directory).plugIn(Rig.LOSSLESS)) {
            rig.awaitFlow();
            long[] ids = Stream.concat(threads(Acquisition.THREAD_NAME).stream(), threads("signal").stream())
                    .mapToLong(Long::longValue)
                    .toArray();
            assertThat(ids).hasSize(2);
            eventually("200 frames without an allocation", () -> {
                long[] before = bean.getThreadAllocatedBytes(ids);
                long frames = rig.count(SourceCounter.FRAMES);
                eventually("frames", () -> rig.count(SourceCounter.FRAMES) > frames + 200);
                return Arrays.equals(before, bean.getThreadAllocatedBytes(ids));
            });
        }
    }

    @Test
    void aMissingOrUnfitLibraryIsExplained() throws IOException {
        var library = new NativeLibrary("tunexdma");
        assertThatThrownBy(() -> library.loadFrom(directory))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("libtunexdma.so is missing", NativeLibrary.VARIABLE);
        assertThatThrownBy(new NativeLibrary("unbuilt")::load)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mvn package");
    }

    private static List<Long> threads(String prefix) {
        return Arrays.stream(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false, 0))
                .filter(thread -> thread.getThreadName().startsWith(prefix))
                .map(thread -> thread.getThreadId())
                .toList();
    }

    private static void assertBalanced(Rig rig) {
        eventually("the balance", () -> {
            synchronized (rig.audit) {
                return rig.audit.delivered + rig.audit.lost == rig.audit.position;
            }
        });
        assertThat(rig.audit.complaints).isEmpty();
    }

    private void writeRegister(int offset, int value) throws IOException {
        try (var file = FileChannel.open(directory.resolve("xdma0_user"), StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(0, value), offset);
        }
    }
}
