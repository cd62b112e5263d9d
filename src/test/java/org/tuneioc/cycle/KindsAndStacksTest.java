package org.tuneioc.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tuneioc.settings.Parameter;

class KindsAndStacksTest {
    private final MadeUpRing ring = new MadeUpRing();

    private record Row(long kind, double ms, double tune, double sigma, boolean reliable, int cycles) {}

    private List<Row> rows() {
        return ring.finish().stream()
                .map(c -> new Row(
                        (long) c[0], 1e3 * (double) c[1], (double) c[2], (double) c[3], (boolean) c[4], (int) c[5]))
                .toList();
    }

    private static DoubleUnaryOperator rampTo(double topHz) {
        return ms -> Math.min(6e6 + 1e4 * ms, topHz);
    }

    private void play(double topHz, long lengthMs) {
        ring.revolutionHz = rampTo(topHz);
        ring.play(1, lengthMs);
    }

    @Test
    void flatTops50KilohertzApartAreKindsButJitterAndTheSpillsLengthAreNot() {
        play(6.30e6, 120);
        play(6.35e6, 120);
        play(6.302e6, 200);
        play(6.35e6, 80);
        // Cut off on the ramp, where it could be either.
        play(6.35e6, 20);

        assertThat(rows()).extracting(row -> row.kind + ":" + row.cycles).containsOnly("0:2", "1:2");
        assertThat(ring.curves.get(CycleOutputs.LIST_F0)).containsExactly(6.30e6, 6.35e6);
    }

    @Test
    void theTimingSystemsNumberDecidesButNeverMixesEnergies() {
        ring.id = 4_000_000_000L;
        play(6.3e6, 120);
        ring.id = 7;
        play(6.3e6, 120);
        play(6.3e6, 120);
        play(6.8e6, 120);

        assertThat(rows()).extracting(row -> row.kind + ":" + row.cycles).containsOnly("4000000000:1", "7:1");
    }

    @Test
    void aHoleThatHidesTheNextCyclesStartMakesNoKindAndMixesNothing() {
        play(6.3e6, 120);
        ring.revolutionHz = ms -> ms < 112 ? rampTo(6.3e6).applyAsDouble(ms) : ms < 128 ? Double.NaN : 6.8e6;
        ring.play(1, 240);
        play(6.3e6, 120);

        assertThat(rows()).hasSize(30).allMatch(row -> row.kind == 0 && row.cycles == 3);
    }

    @Test
    void theStackIsOfTheLastCyclesAloneAndItsErrorBarsAreHonest() {
        ring.play(10, 1000);
        ring.tune = ms -> 0.71 + 0.01 * Math.sin(ms / 60);
        ring.play(10, 1000);

        List<Row> reliable = rows().stream().filter(Row::reliable).toList();
        assertThat(reliable).hasSizeGreaterThan(240).allSatisfy(row -> {
            assertThat(row.cycles).isEqualTo(10);
            assertThat(row.tune).isCloseTo(ring.tune.applyAsDouble(row.ms), within(0.002));
        });
        double squares = reliable.stream()
                .mapToDouble(row -> Math.pow((row.tune - ring.tune.applyAsDouble(row.ms)) / row.sigma, 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(squares)).isBetween(0.6, 1.4);
    }

    @Test
    void noiseIsNeverReliable() {
        ring.height = 0;
        ring.play(3, 5000);

        assertThat(rows()).hasSize(1250).noneMatch(Row::reliable);
    }

    @Test
    void aJumpAndTheBeamsEndAreNotBridged() {
        ring.tune = ms -> ms < 100 ? 0.66 : ms < 200 ? 0.68 : 0;
        ring.play(10, 300);

        assertThat(rows())
                .filteredOn(Row::reliable)
                .hasSizeGreaterThan(40)
                .allSatisfy(row -> assertThat(row.tune).isCloseTo(ring.tune.applyAsDouble(row.ms), within(0.003)));
    }

    @Test
    void aTuneThatChangedWithinTheStackIsAmbiguous() {
        ring.height = 0.5;
        ring.play(5, 200);
        ring.tune = ms -> 0.72;
        ring.play(5, 200);

        assertThat(rows()).noneMatch(Row::reliable);
    }

    @Test
    void manyKindsShareTheMemoryAndEachKeepsAStack() {
        ring.settings = ring.settings.with(Parameter.STACK_MEMORY_MB, 16);
        ring.height = 0.5;
        for (int cycle = 0; cycle < 4 * 256; cycle++) {
            ring.id = cycle % 256;
            ring.tune = ms -> 0.66 + 0.0002 * ring.id;
            ring.play(1, 72);
            assertThat(ring.number(CycleOutputs.MEMORY)).isLessThanOrEqualTo(16);
        }

        List<Row> rows = rows();
        assertThat(ring.number(CycleOutputs.MEMORY)).isBetween(15.0, 16.0);
        assertThat(rows)
                .filteredOn(Row::reliable)
                .allMatch(row -> row.cycles == 4 && Math.abs(row.tune - 0.66 - 0.0002 * row.kind) < 0.003)
                .extracting(Row::kind)
                .containsAll(LongStream.range(0, 256).boxed().toList());
    }

    @Test
    void cyclesOf20SecondsGetLongerRowsWhenMemoryIsShort() {
        ring.settings = ring.settings.with(Parameter.STACK_MEMORY_MB, 4);
        ring.windowNanos = 16 * MadeUpRing.MS;
        ring.tune = ms -> 0.66 + 0.05 * ms / 20_000;
        for (int cycle = 0; cycle < 9; cycle++) {
            ring.id = cycle % 3;
            ring.play(1, 20_000);
            assertThat(ring.number(CycleOutputs.MEMORY)).isLessThanOrEqualTo(4);
        }

        assertThat(rows())
                .hasSize(3 * 1250)
                .filteredOn(Row::reliable)
                .hasSizeGreaterThan(3600)
                .allMatch(row -> row.cycles == 3 && Math.abs(row.tune - ring.tune.applyAsDouble(row.ms)) < 0.002);
    }

    @Test
    void aCountingCycleNumberCannotFillTheMemory() {
        for (ring.id = 0; ring.id < Kinds.MAX_KINDS + 50; ring.id++) {
            ring.play(1, 12);
        }

        assertThat(ring.number(CycleOutputs.KINDS)).isEqualTo(Kinds.MAX_KINDS);
    }
}
