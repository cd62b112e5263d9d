package org.tuneioc.pva.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class QuotaTest {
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
