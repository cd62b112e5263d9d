package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tuneioc.source.SourceState;

class SampleLedgerTest {
    private static final long MILLISECOND = 1_000_000;

    @Property(tries = 50, seed = "1")
    void everySampleIsCountedOnceThroughLossesDelaysAndRepeats(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        var ledger = new SampleLedger(200 * MILLISECOND);
        ledger.admit(Frames.header(1, 1000, 0), MILLISECOND);
        long counted = 1000;
        long now = MILLISECOND;
        for (int number = 1; number < 20_000; number += random.nextInt(200) == 0 ? random.nextInt(2000) : 1) {
            long arrival = (number + 1 + (random.nextInt(500) == 0 ? random.nextInt(600) : 0)) * MILLISECOND;
            for (; now < arrival; now += MILLISECOND) {
                counted += ledger.overdue(now);
                assertThat(counted).isLessThanOrEqualTo(now / 1000);
            }
            long lost = ledger.admit(Frames.header(1, 1000, number), now);
            if (lost != SampleLedger.ALREADY_COUNTED) {
                counted += lost + 1000;
                assertThat(counted).isEqualTo((number + 1) * 1000L);
            }
        }
    }

    @Test
    void aRestartIsBridgedByTheClockWithoutCountingTwice() {
        var ledger = new SampleLedger(200 * MILLISECOND);
        ledger.admit(Frames.header(1, 1000, 77), 0);
        long early = ledger.overdue(3000 * MILLISECOND);
        FrameHeader reborn = Frames.header(1, 1000, 0);
        reborn.token = 2;

        assertThat(early).isBetween(2_700_000L, 2_800_000L);
        assertThat(early + ledger.admit(reborn, 5001 * MILLISECOND)).isEqualTo(5_000_000);
    }

    @Test
    void aLossShowsInTheStateWithin100Milliseconds() {
        var arrival = new AtomicLong();
        var health = new BoardHealth(arrival::get);
        long start = System.nanoTime();
        health.opened(start);
        arrival.set(start + 1);
        health.frameArrived(start + 1);

        assertThat(health.state(start + 20 * MILLISECOND)).isEqualTo(SourceState.RUNNING);
        assertThat(health.state(start + 80 * MILLISECOND)).isEqualTo(SourceState.NO_DATA);
    }
}
