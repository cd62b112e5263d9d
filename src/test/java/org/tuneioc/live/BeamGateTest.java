package org.tuneioc.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tuneioc.signal.SampleBlock;

class BeamGateTest {
    private static final long MS = 1_000_000;
    private static final long UNIX_NANOS = 1_800_000_000_000_000_000L;

    private final BeamGate gate = new BeamGate();
    private final SampleBlock block = new SampleBlock(1);

    /** Gives the gate a block of a millisecond, and returns whether it is then without beam. */
    private boolean empty(long beginsMs, long arrivesMs, boolean bySource) {
        block.clear();
        block.count = 1000;
        block.sampleRateHz = 1e6;
        block.timeNanos = UNIX_NANOS + beginsMs * MS;
        block.noBeam = bySource;
        gate.apply(block, arrivesMs * MS);
        return block.noBeam;
    }

    @Test
    void aBacklogIsLabelledByWhenItWasSampledEvenIfItArrivesAllAtOnce() {
        assertThat(empty(0, 1, false)).isFalse();
        gate.write(true, 10 * MS - MS / 2);
        gate.write(true, 11 * MS);
        gate.write(false, 13 * MS - MS / 2);
        gate.write(true, 98 * MS - MS / 2);

        assertThat(IntStream.range(1, 100).filter(ms -> empty(ms, 100, false))).containsExactly(10, 11, 12, 98, 99);
    }

    @Test
    void eitherTheSourceOrAWriteClosesIt() {
        assertThat(empty(0, 1, true)).isTrue();
        assertThat(gate.state()).isEqualTo(BeamGate.State.CLOSED_BY_SOURCE);
        gate.write(true, MS);
        assertThat(empty(1, 2, true)).isTrue();
        assertThat(gate.state()).isEqualTo(BeamGate.State.CLOSED_BY_BOTH);
        assertThat(empty(2, 3, false)).isTrue();
        assertThat(gate.state()).isEqualTo(BeamGate.State.CLOSED_BY_WRITE);
        gate.write(false, 3 * MS);
        assertThat(empty(3, 4, false)).isFalse();
        assertThat(gate.state()).isEqualTo(BeamGate.State.OPEN);
    }

    @Test
    void theLastOfManyWritesHoldsAfterAnOutageOrAStepOfTheClock() {
        empty(0, 1, false);
        for (int ms = 1; ms <= 5001; ms++) {
            gate.write(ms % 2 == 1, ms * MS);
        }
        assertThat(empty(6000, 6001, false)).isTrue();

        gate.write(false, 6001 * MS);
        assertThat(empty(-3_600_000, 6002, false)).isFalse();
    }
}
