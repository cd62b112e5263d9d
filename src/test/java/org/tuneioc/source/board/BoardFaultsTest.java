package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tuneioc.source.board.Rig.eventually;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tuneioc.emulator.EmulatorCounts;
import org.tuneioc.emulator.Fault;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;

/** Each fault, from the emulator through the real driver: what is counted, what is said, and the recovery. */
class BoardFaultsTest {
    private static final double UNTIL_CLEARED = Double.POSITIVE_INFINITY;
    private static final int FRAME = 500;

    private Rig rig;

    @BeforeEach
    void start(@TempDir Path directory) {
        rig = new Rig(directory).plugIn(Rig.LOSSLESS);
        rig.awaitFlow();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"SPLIT", "WRAP"})
    void splitReadsAndASequenceThatWrapsCostNothing(Fault fault) {
        rig.emulator().inject(fault, UNTIL_CLEARED);
        rig.awaitFlow();

        assertThat(finishExactly().dropped()).isZero();
        assertThat(rig.audit.gaps).isZero();
        assertThat(rig.count(SourceCounter.BAD_FRAMES)).isZero();
        assertThat(rig.count(SourceCounter.SKIPPED_BYTES)).isZero();
        assertThat(rig.count(SourceCounter.LOST_FRAMES)).isZero();
    }

    @Test
    void garbageBetweenFramesIsSkippedAndCostsNoSample() {
        rig.emulator().inject(Fault.GARBAGE, UNTIL_CLEARED);
        rig.awaitFault("between the board's frames");
        rig.awaitFlow();

        assertThat(finishExactly().dropped()).isZero();
        assertThat(rig.count(SourceCounter.SKIPPED_BYTES)).isGreaterThan(1000);
        assertThat(rig.audit.gaps).isZero();
    }

    @ParameterizedTest
    @CsvSource({"BAD_CHECKSUM, 1, checksum", "BAD_LENGTH, 1, absurd length", "GAP, 0, were lost"})
    void oneSpoiltFrameCostsThatFrame(Fault fault, long badFrames, String message) {
        rig.emulator().inject(fault, 0);
        rig.awaitFault(message);
        rig.awaitFlow();

        assertThat(finishExactly().dropped()).isEqualTo(FRAME);
        assertThat(rig.count(SourceCounter.BAD_FRAMES)).isEqualTo(badFrames);
        assertThat(rig.count(SourceCounter.LOST_FRAMES)).isEqualTo(1);
        assertThat(rig.audit.gaps).isEqualTo(1);
    }

    @Test
    void theCardsOverflowsAreCounted() {
        rig.emulator().inject(Fault.OVERFLOW, 0.02);
        eventually("an overflow", () -> rig.count(SourceCounter.OVERFLOWS) > 0);
        rig.awaitFlow();

        EmulatorCounts counts = finishExactly();
        assertThat(counts.dropped()).isEqualTo(FRAME * counts.overflows());
        eventually("all overflows", () -> rig.count(SourceCounter.OVERFLOWS) == counts.overflows());
    }

    @Test
    void aFrameThatIsCutShortCostsThatFrame() {
        rig.emulator().inject(Fault.TRUNCATED, 0);
        rig.awaitFault("checksum");
        rig.awaitFlow();

        assertThat(finishExactly().dropped()).isEqualTo(FRAME);
        assertThat(rig.count(SourceCounter.BAD_FRAMES)).isEqualTo(1);
    }

    @Test
    void aGapAcrossTheWrapIsCountedRight() {
        rig.emulator().inject(Fault.WRAP, 0);
        rig.emulator().inject(Fault.GARBAGE, 0);
        eventually("the jump has come through", () -> rig.count(SourceCounter.SKIPPED_BYTES) > 0);
        rig.emulator().inject(Fault.GAP, 0.02);
        eventually("frames are lost", () -> rig.count(SourceCounter.LOST_FRAMES) > 0);
        rig.awaitFlow();

        assertThat(finishExactly().dropped()).isEqualTo(FRAME * rig.count(SourceCounter.LOST_FRAMES));
    }

    @ParameterizedTest
    @CsvSource({
        "BAD_CHECKSUM, BAD_FRAMES, checksum, 0",
        "BAD_LENGTH, BAD_FRAMES, absurd length, 0",
        "STALL, NO_DATA, sent no data, 0",
        "LINK_DOWN, LINK_DOWN, PCIe link, 1",
        "UNPLUG, ABSENT, no board at, 1"
    })
    void aLastingFaultIsAStateAndEndsByItself(Fault fault, SourceState state, String message, long reconnects) {
        rig.emulator().inject(fault, UNTIL_CLEARED);
        rig.awaitState(state);
        rig.awaitFault(message);
        rig.emulator().clear();
        rig.awaitFlow();
        eventually("reconnects", () -> rig.count(SourceCounter.RECONNECTS) == reconnects);

        EmulatorCounts counts = rig.finish();
        assertThat(rig.audit.delivered + rig.audit.lost).isEqualTo(counts.produced());
        assertThat(rig.audit.lost).isPositive().isEqualTo(FRAME * rig.count(SourceCounter.LOST_FRAMES));
    }

    @Test
    void theLossAcrossARestartIsEstimatedByTheClock() {
        rig.emulator().inject(Fault.REBOOT, 0.3);
        rig.awaitState(SourceState.ABSENT);
        rig.awaitFlow();

        EmulatorCounts counts = rig.finish();
        assertThat(rig.audit.lost).isCloseTo(counts.dropped(), within(counts.dropped() / 2));
        assertThat(rig.audit.gaps).isEqualTo(1);
        assertThat(rig.count(SourceCounter.CLOCK_STEPS)).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"CLOCK_AHEAD", "CLOCK_BACK"})
    void aClockStepIsCountedAndTimeCarriesOn(Fault fault) {
        rig.emulator().inject(fault, 3600);
        rig.awaitFault("clock stepped");
        rig.awaitFlow();

        assertThat(rig.audit.timeNanos / 1_000_000).isCloseTo(System.currentTimeMillis(), within(10_000L));
        assertThat(finishExactly().dropped()).isZero();
        assertThat(rig.count(SourceCounter.CLOCK_STEPS)).isEqualTo(1);
    }

    @Test
    void anAbsurdF0BecomesNaN() {
        rig.emulator().inject(Fault.BAD_F0, 0);
        rig.awaitFault("absurd one");
        rig.awaitFlow();

        assertThat(finishExactly().dropped()).isZero();
        assertThat(rig.count(SourceCounter.BAD_F0)).isEqualTo(1);
        assertThat(rig.audit.withoutF0).isEqualTo(1);
    }

    @Test
    void clippingIsFlaggedInItsBlock() {
        rig.emulator().inject(Fault.CLIPPING, 0);
        rig.awaitFault("clipped");
        rig.awaitFlow();

        assertThat(finishExactly().dropped()).isZero();
        assertThat(rig.count(SourceCounter.CLIPPED)).isEqualTo(1);
        assertThat(rig.audit.clipped).isEqualTo(1);
    }

    private EmulatorCounts finishExactly() {
        EmulatorCounts counts = rig.finish();
        assertThat(rig.audit.delivered).isEqualTo(counts.sent());
        assertThat(rig.audit.lost).isEqualTo(counts.dropped());
        return counts;
    }
}
