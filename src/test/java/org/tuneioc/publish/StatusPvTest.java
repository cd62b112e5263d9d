package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tuneioc.records.Reading;
import org.tuneioc.source.SourceState;
import org.tuneioc.testing.ManualClock;

class StatusPvTest {
    private final ManualClock clock = new ManualClock();
    private final Bench bench = new Bench(clock);
    private final StatusPv status = new StatusPv(bench.records, "SOURCE_STATE", new LastError(bench.records));
    private final List<Reading> reports = bench.monitor("LAST_ERROR");
    private long faults;

    private void tick(int ticks, int faultsInEach) {
        for (int i = 0; i < ticks; i++) {
            clock.advance(100_000_000);
            faults += faultsInEach;
            status.show(SourceState.RUNNING, "the ADC clipped", faults);
        }
    }

    @Test
    void aFaultIsReportedWheneverItComesBackAndNotBetween() {
        tick(1, 1);
        tick(20, 0);
        tick(1, 1);
        tick(500, 0);

        assertThat(reports).hasSize(2);
    }

    @Test
    void aFaultThatNeverPausesIsReportedEveryTenSeconds() {
        tick(250, 100);

        assertThat(reports).hasSize(3);
    }
}
