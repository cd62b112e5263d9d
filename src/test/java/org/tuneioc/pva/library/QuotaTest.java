package org.tuneioc.pva.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuotaTest {
    @Test
    void eachGreedyConnectionLeavesAboutAsMuchAsItTakes() {
        var pool = new AtomicLong(100);
        for (int expected : List.of(50, 25, 13)) {
            var greedy = new Quota(pool, 100, 0);
            IntStream.range(0, 100).forEach(i -> greedy.take(1));
            assertThat(greedy.used()).isEqualTo(expected);
        }
    }

    @Test
    void aConnectionKeepsItsReserveWhenOthersHaveEmptiedThePool() {
        var pool = new AtomicLong(10);
        var greedy = new Quota(pool, 10, 2);
        var modest = new Quota(pool, 10, 2);
        assertThat(List.of(greedy.take(11), greedy.take(10), modest.take(2), modest.take(1)))
                .containsExactly(false, true, true, false);
        greedy.close();
        greedy.give(10);
        assertThat(pool).hasValue(8);
    }
}
