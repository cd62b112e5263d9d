package org.tuneioc.source.epics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.net.RemotePvs;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.SourceCounter;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.epics.WaveformSettings.Revolution;
import org.tuneioc.source.epics.WaveformSettings.Timing;

/** Waveforms of 40 samples and 4 ms. Each sample's value is its number in the whole stream. */
@Timeout(60)
class EpicsSourceTest {
    private static final long MS = 1_000_000;
    private static final Timing BACK_TO_BACK = new Timing(true, 0, true, MS / 2);
    private static final Revolution CONSTANT = new Revolution(10_000, "", 1);

    private final Map<String, RemotePvs.Listener> pvs = new HashMap<>();
    private final long origin = UnixTime.nanos();
    private EpicsSource source;

    private record Seen(long ms, float first, int count, boolean gap, long lost, SampleBlock flags) {}

    @AfterEach
    void close() {
        source.close();
    }

    @Test
    void backToBackWaveformsAreJoinedButNeverAcrossAGap() {
        open(List.of("x"), BACK_TO_BACK, CONSTANT, "", "");
        send("x", 0, 0);
        send("x", 1, MS / 4);
        send("x", 4, 0);
        send("x", 5, MS);

        List<Seen> blocks = read(16);
        assertThat(blocks).filteredOn(Seen::gap).map(Seen::first).containsExactly(0f, 160f, 200f);
        assertThat(blocks).filteredOn(Seen::gap).map(Seen::lost).containsExactly(0L, 78L, 10L);
        assertThat(blocks.get(9).ms()).isEqualTo(17);
        assertThat(source.count(SourceCounter.LOST_FRAMES)).isEqualTo(2);
        assertThat(source.lastFault()).contains("not back to back");
    }

    @Test
    void eachTriggerIsACycleAndMissedOnesAreCounted() {
        open(List.of("x"), new Timing(false, 40 * MS, false, MS), CONSTANT, "", "kind");
        set("kind", -100, 7);
        set("kind", 30, 8);
        send("x", 0, 0);
        send("x", 10, 0);
        send("x", 40, 0);

        List<Seen> starts = read(12).stream().filter(Seen::gap).toList();
        assertThat(starts).map(Seen::ms).containsExactly(-4L, 36L, 156L);
        assertThat(starts).map(Seen::lost).containsExactly(0L, 0L, 80L);
        assertThat(starts).map(seen -> seen.flags().cycleId).containsExactly(7L, 8L, 8L);
        assertThat(starts).allMatch(seen -> seen.flags().cycleStart);
        assertThat(source.count(SourceCounter.LOST_FRAMES)).isEqualTo(2);
    }

    @Test
    void planesArePairedByTimeAndAnInvalidOrLoneWaveformIsLost() {
        open(List.of("x", "y"), new Timing(false, 0, true, MS), CONSTANT, "", "");
        send("x", 0, 0);
        send("y", 0, MS / 2);
        send("x", 10, 0);
        send("x", 20, 0);
        pvs.get("y").updated(new RemotePvs.Update(new double[40], origin + 80 * MS, true, false, false));
        assertThat(source.state()).isEqualTo(SourceState.BAD_FRAMES);
        assertThat(source.lastFault()).contains("'y' is INVALID");
        send("y", 30, 0);
        send("x", 30, 0);

        List<Seen> starts = read(8).stream().filter(Seen::gap).toList();
        assertThat(starts).map(Seen::first).containsExactly(0f, 1200f);
        assertThat(starts.get(1).flags().samples[1][0]).isEqualTo(1200f);
        assertThat(starts.get(1).lost()).isEqualTo(80);
        assertThat(source.state()).isEqualTo(SourceState.RUNNING);
    }

    @Test
    void whatAConnectionFindsOrAnAlarmRepeatsIsNotMeasured() {
        open(List.of("x"), new Timing(false, 0, true, MS), CONSTANT, "", "");
        pvs.get("x").updated(new RemotePvs.Update(samples(0), origin, false, true, false));
        send("x", 0, 0);
        pvs.get("x").updated(new RemotePvs.Update(samples(1), origin, false, false, false));
        assertThat(source.lastFault()).contains("old timestamp");
        send("x", 10, 0);

        assertThat(read(1).get(0).first()).isEqualTo(400);
    }

    @Test
    void theGateAndARampOfF0AreThoseOfTheSamplesOwnTime() {
        openAdc(0, "gate");
        set("rf", -40, 1.2);
        set("rf", 0, 2);
        set("rf", 100, 4);
        set("rf", 200, 6);
        set("gate", -1, 0);
        set("gate", 2, 1);
        set("gate", 90, 0);
        send("x", 0, 0);

        List<SampleBlock> blocks = read(4).stream().map(Seen::flags).toList();
        assertThat(blocks).map(block -> block.noBeam).containsExactly(true, true, false, false);
        assertThat(blocks).map(block -> block.cycleId).containsExactly(-1L, -1L, 3L, -1L);
        assertThat(blocks.get(3).revolutionHz).isCloseTo(1030, within(1e-6));
        assertThat(blocks.get(3).revolutionSlopeHzPerS).isCloseTo(10_000, within(1e-3));
    }

    /** Each of f0's values is MS=HALF_KHZ. The waveform covers 0 to 4 ms. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1000=2 1000=2.0001           | 1000 | true
            -1000=2 1000=3                | 0    | false
            -1500=2 -500=3                | 0    | false
            -5000=2 50=2.1 60=2.2         | 0    | true
            -5000=2 1=2.1 11=2.2 21=2.3   | 0    | false
            -60=2 -10=2.5 40=3 90=3.5     | 10   | true
            -60=2 -10=2.5 40=3 90=3.5     | 1000 | false
            -60=2 -10=2.5 40=3 90=3       | 10   | false
            """)
    void anF0ThatIsNotKnownCloselyEnoughGivesNoTune(String values, long jitterMicros, boolean known) {
        openAdc(jitterMicros * 1000, "");
        for (String value : values.split(" ", -1)) {
            String[] parts = value.split("=", 2);
            set("rf", Long.parseLong(parts[0]), Double.parseDouble(parts[1]));
        }
        send("x", 0, 0);

        assertThat(read(4).get(2).flags().revolutionHz > 0).isEqualTo(known);
        assertThat(source.count(SourceCounter.BAD_F0) == 0).isEqualTo(known);
    }

    @Test
    void samplesFromWhileF0WasInvalidAreLostAndTurnsFollowIt() {
        open(List.of("x"), BACK_TO_BACK, new Revolution(20_000, "f0", 1), "", "");
        set("f0", -1000, 10_000);
        pvs.get("f0").updated(new RemotePvs.Update(new double[] {1}, origin + 3 * MS / 2, true, false, false));
        set("f0", 3, 10_000);
        send("x", 0, 0);

        List<Seen> blocks = read(4);
        assertThat(blocks).map(Seen::count).containsExactly(10, 0, 0, 10);
        assertThat(blocks).map(Seen::lost).containsExactly(0L, 10L, 10L, 0L);
        assertThat(blocks.get(3).gap()).isTrue();
        assertThat(blocks.get(3).flags().sampleRateHz).isEqualTo(10_000);
    }

    @Test
    void aServerWithoutTheTimeOfDayGetsTheHostsAndSamplesThatAreNoNumbersAreFlagged() {
        open(List.of("x"), BACK_TO_BACK, CONSTANT, "", "");
        double[] samples = samples(0);
        samples[11] = Double.NaN;
        pvs.get("x").updated(new RemotePvs.Update(samples, 1000 * MS, false, false, false));
        pvs.get("x").updated(new RemotePvs.Update(samples(1), 1004 * MS, false, false, false));

        List<Seen> blocks = read(8);
        assertThat(blocks.get(0).ms()).isBetween(-5L, (UnixTime.nanos() - origin) / MS);
        assertThat(blocks).filteredOn(Seen::gap).hasSize(1);
        assertThat(blocks).filteredOn(seen -> seen.flags().clippedChannels == 1).containsExactly(blocks.get(1));
        assertThat(source.count(SourceCounter.CLOCK_STEPS)).isEqualTo(1);
    }

    private void open(List<String> waveforms, Timing timing, Revolution revolution, String gate, String cycle) {
        source = start(new WaveformSettings("pva", waveforms, null, revolution, timing, gate, cycle, -1));
    }

    private void openAdc(long jitterNanos, String gate) {
        var adc = new WaveformSettings.Adc(10_000, new Band(0, 5000));
        var timing = new Timing(true, 0, true, jitterNanos);
        source =
                start(new WaveformSettings("ca", List.of("x"), adc, new Revolution(0, "rf", 500), timing, gate, "", 3));
    }

    private EpicsSource start(WaveformSettings settings) {
        var started = new EpicsSource(settings, new RemotePvs() {
            @Override
            public void follow(String name, Listener listener) {
                pvs.put(name, listener);
            }

            @Override
            public void start() {}

            @Override
            public void close() {}
        });
        started.start();
        return started;
    }

    private static double[] samples(int waveform) {
        return IntStream.range(40 * waveform, 40 * waveform + 40)
                .asDoubleStream()
                .toArray();
    }

    private void send(String name, int waveform, long lateNanos) {
        long stamp = origin + 4 * MS * waveform + lateNanos;
        pvs.get(name).updated(new RemotePvs.Update(samples(waveform), stamp, false, false, false));
    }

    private void set(String name, long ms, double value) {
        pvs.get(name).updated(new RemotePvs.Update(new double[] {value}, origin + ms * MS, false, false, false));
    }

    private List<Seen> read(int blocks) {
        List<Seen> seen = new ArrayList<>();
        while (seen.size() < blocks && !Thread.currentThread().isInterrupted()) {
            SampleBlock block = source.poll(MS);
            if (block != null) {
                long ms = Math.floorDiv(block.timeNanos - origin, MS);
                seen.add(new Seen(ms, block.samples[0][0], block.count, block.gap, block.lostSamples, flagsOf(block)));
            }
        }
        return seen;
    }

    /** The source uses its blocks again. */
    private static SampleBlock flagsOf(SampleBlock block) {
        var copy = new SampleBlock(block.samples.length);
        Arrays.setAll(copy.samples, channel -> block.samples[channel].clone());
        copy.sampleRateHz = block.sampleRateHz;
        copy.revolutionHz = block.revolutionHz;
        copy.revolutionSlopeHzPerS = block.revolutionSlopeHzPerS;
        copy.cycleStart = block.cycleStart;
        copy.cycleId = block.cycleId;
        copy.noBeam = block.noBeam;
        copy.clippedChannels = block.clippedChannels;
        return copy;
    }
}
