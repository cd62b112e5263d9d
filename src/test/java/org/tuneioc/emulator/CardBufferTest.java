package org.tuneioc.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CardBufferTest {
    private static final long MS = 1_000_000;

    private final CardBuffer buffer = new CardBuffer();

    @Test
    void aHostThatStallsFillsItInATenthOfASecondHoweverLongItKeptUpBefore() {
        buffer.passed(10_000 * MS);
        for (int i = 0; i <= 20; i++) {
            buffer.tried(false, i * 5 * MS);
        }
        assertThat(buffer.isFull()).isFalse();

        buffer.tried(false, 101 * MS);
        assertThat(buffer.isFull()).isTrue();

        buffer.passed(MS);
        assertThat(buffer.isFull()).isFalse();
    }

    @Test
    void aPauseOfTheEmulatorAndTheBurstAfterItDoNotFillIt() {
        buffer.tried(false, 0);
        for (long now = 5000 * MS; now < 10_000 * MS; now += MS) {
            buffer.tried(true, now);
            assertThat(buffer.isFull()).isFalse();
            buffer.tried(false, now + MS / 2);
            buffer.passed(MS);
        }
    }
}
