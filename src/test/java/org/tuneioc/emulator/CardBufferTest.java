package org.tuneioc.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CardBufferTest {
    private static final long MS = 1_000_000;

    private final CardBuffer buffer = new CardBuffer();

    @Test
    void anEmulatorThatIsOnTimeGivesTheHostNoGraceHoweverLateItOnceWas() {
        buffer.add(1000, 5000 * MS);
        buffer.add(2000, 0);
        buffer.taken(1000);

        assertThat(buffer.overflows(0)).isTrue();
    }

    /** Ten frames of 1 ms fill it, and all go in at once, 5 s after the first was due. */
    @Test
    void afterABurstTheHostStillHasAsLongAsTheBufferLasts() {
        for (int frame = 0; frame < 10; frame++) {
            buffer.add(1000 * (frame + 1), (5000 - frame) * MS);
        }
        long lateAtOnce = (5000 - 10) * MS;

        assertThat(buffer.overflows(lateAtOnce + 9 * MS)).isFalse();
        assertThat(buffer.overflows(lateAtOnce + 10 * MS)).isTrue();
    }
}
