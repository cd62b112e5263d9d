package org.tuneioc.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.BadInputException;

class HistoryTest {
    private final Blocks blocks = new Blocks();
    private final SampleBlock read = new SampleBlock(2);
    private final History history = new History(0.5, Blocks.INFO);

    @Property(tries = 30, seed = "1")
    void holdsTheLastSecondsWhateverTheBlockLength(@ForAll @IntRange(min = 20, max = 16_384) int length) {
        var fresh = new History(0.5, Blocks.INFO);
        for (blocks.position = 0; blocks.position < 1_000_000; ) {
            fresh.append(blocks.next(length), -1);
        }
        try (History.Snapshot snapshot = fresh.snapshot()) {
            assertThat(snapshot.samples()).isBetween(50_000L, 50_000L + length);
            assertThat(readAll(snapshot, blocks.position - snapshot.samples())).isEqualTo(blocks.position);
        }
    }

    @Test
    void keepsTheGateAndTheNumberOfTheCycle() {
        for (int i = 0; i < 6; i++) {
            SampleBlock block = blocks.next(1000);
            block.noBeam = i % 2 == 0;
            block.cycleStart = i == 3;
            block.cycleId = i == 3 ? 4_000_000_000L : SampleBlock.NO_CYCLE_ID;
            history.append(block, -1);
        }
        try (History.Snapshot snapshot = history.snapshot()) {
            assertThat(snapshot.blocks()).isEqualTo(6);
            for (int i = 0; snapshot.read(read); i++) {
                assertThat(read.noBeam).isEqualTo(i % 2 == 0);
                assertThat(read.cycleId).isEqualTo(i == 3 ? 4_000_000_000L : SampleBlock.NO_CYCLE_ID);
            }
        }
    }

    @Test
    void aSlowSaveLosesNothingOfItsOwnAndLeavesAGapForTheNext() {
        for (int i = 0; i < 100; i++) {
            history.append(blocks.next(1000), -1);
        }
        try (History.Snapshot snapshot = history.snapshot()) {
            for (int i = 0; i < 1000; i++) {
                history.append(blocks.next(1000), -1);
            }
            assertThat(readAll(snapshot, 50_000)).isEqualTo(100_000);
        }
        history.append(blocks.next(1000), -1);

        try (History.Snapshot snapshot = history.snapshot()) {
            long next = -1;
            while (snapshot.read(read)) {
                assertThat(next).isIn(-1L, Blocks.positionOf(read, 0) - read.lostSamples);
                next = Blocks.positionOf(read, 0) + read.count;
            }
            assertThat(read.gap).isTrue();
            assertThat(next).isEqualTo(blocks.position);
        }
    }

    @Test
    void snapshotsStayWholeWhileAnotherThreadAppends() {
        CompletableFuture<Void> appending = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 50_000; i++) {
                history.append(blocks.next(100 + i % 900), -1);
            }
        });
        do {
            try (History.Snapshot snapshot = history.snapshot()) {
                long next = -1;
                while (snapshot.read(read)) {
                    long first = (read.timeNanos - Blocks.START_NANOS) / 10_000;
                    assertThat(next).isIn(-1L, first - read.lostSamples);
                    assertThat(Blocks.positionOf(read, 0)).isEqualTo(first);
                    next = Blocks.positionOf(read, read.count - 1) + 1;
                    assertThat(next).isEqualTo(first + read.count);
                }
            }
        } while (!appending.isDone());
        appending.join();
    }

    @Test
    void aBufferThatCannotBeHadIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> new History(30, new StreamInfo("fast", 2, 250e6, Blocks.INFO.band(), false)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lower CAPTURE_SECONDS");
    }

    private long readAll(History.Snapshot snapshot, long first) {
        long position = first;
        while (snapshot.read(read)) {
            for (int i = 0; i < read.count; i++, position++) {
                if (Blocks.positionOf(read, i) != position) {
                    return -position;
                }
            }
        }
        return position;
    }
}
