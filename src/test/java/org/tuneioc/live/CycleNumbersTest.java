package org.tuneioc.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tuneioc.signal.SampleBlock;

class CycleNumbersTest {
    private final CycleNumbers numbers = new CycleNumbers();

    private long startAt(long sampledNanos, long ownId) {
        var block = new SampleBlock(1);
        block.cycleStart = true;
        block.cycleId = ownId;
        numbers.apply(block, sampledNanos);
        return block.cycleId;
    }

    @Test
    void aCycleTakesTheNumberInForceWhenItStartedUnlessItHasItsOwn() {
        numbers.write(5, 100);
        numbers.write(6, 200);

        assertThat(startAt(50, SampleBlock.NO_CYCLE_ID)).isEqualTo(SampleBlock.NO_CYCLE_ID);
        assertThat(startAt(150, SampleBlock.NO_CYCLE_ID)).isEqualTo(5);
        assertThat(startAt(900, SampleBlock.NO_CYCLE_ID)).isEqualTo(6);
        assertThat(startAt(900, 2)).isEqualTo(2);
    }
}
