package org.tuneioc.source.sigmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.StreamInfo;

class SigmfWriterTest {
    private static final StreamInfo INFO = new StreamInfo("test \"bench\"", 2, 6.25e6, new Band(34.5e6, 37.5e6), true);
    private static final long EPOCH_NANOS = 1_790_000_000_123_456_789L;

    @TempDir
    Path directory;

    private SigmfWriter create(SampleType type, SigmfWriter.Extras extras) throws IOException {
        return SigmfWriter.create(directory.resolve("c"), INFO, type, extras);
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }

    private static SampleBlock block(long nanos, float... values) {
        var block = new SampleBlock(2);
        block.count = values.length;
        block.sampleRateHz = INFO.sampleRateHz();
        block.timeNanos = nanos;
        block.revolutionHz = 4e6;
        System.arraycopy(values, 0, block.samples[0], 0, values.length);
        return block;
    }

    private static List<SampleBlock> randomStream(SplittableRandom random) {
        var blocks = new ArrayList<SampleBlock>();
        long nanos = EPOCH_NANOS;
        double revolutionHz = 4e6;
        for (int n = 0; n < 100; n++) {
            SampleBlock block = block(0, new float[random.nextInt(1, 300)]);
            block.lostSamples = n > 0 && random.nextInt(8) == 0 ? random.nextInt(1, 9999) : 0;
            block.gap = block.lostSamples > 0 || random.nextInt(12) == 0;
            nanos += 160 * block.lostSamples + (n > 0 && random.nextInt(10) == 0 ? random.nextInt(5000) : 0);
            block.timeNanos = nanos;
            block.sampleRateHz = random.nextInt(4) == 0 ? random.nextDouble(6e6, 7e6) : INFO.sampleRateHz();
            block.revolutionHz = random.nextInt(10) == 0 ? Double.NaN : revolutionHz;
            block.revolutionSlopeHzPerS = Double.isNaN(block.revolutionHz) || random.nextBoolean() ? 0 : 1e7;
            block.cycleStart = random.nextInt(10) == 0;
            block.cycleId = block.cycleStart ? random.nextInt(-1, 3) : SampleBlock.NO_CYCLE_ID;
            block.noBeam = random.nextInt(3) == 0;
            block.clippedChannels = random.nextInt(4) == 0 ? random.nextInt(4) : 0;
            for (int i = 0; i < 2 * block.count; i++) {
                block.samples[i % 2][i / 2] = random.nextInt(-127, 127);
            }
            nanos += block.durationNanos();
            revolutionHz += random.nextInt(5) == 0 ? 123.4 : block.revolutionSlopeHzPerS * 1e-9 * block.durationNanos();
            blocks.add(block);
        }
        return blocks;
    }

    @ParameterizedTest
    @EnumSource(SampleType.class)
    void anyStreamOfBlocksComesBack(SampleType type) throws IOException {
        List<SampleBlock> stream = randomStream(new SplittableRandom(type.name().hashCode()));
        Map<String, String> parameters = Map.of("X:EMA_ALPHA", "0.25", "WINDOW_MS", "2");
        try (SigmfWriter writer =
                create(type, new SigmfWriter.Extras(Instant.ofEpochSecond(0, EPOCH_NANOS), "", parameters))) {
            for (SampleBlock block : stream) {
                writer.write(block);
            }
        }

        try (var reader = SigmfReader.open(directory.resolve("c"))) {
            assertThat(reader.info()).isEqualTo(INFO);
            assertThat(reader.parameters()).isEqualTo(parameters);
            assertThat(reader.warnings()).isEmpty();
            var read = new SampleBlock(2);
            for (SampleBlock written : stream) {
                assertThat(reader.read(read)).isTrue();
                assertThat(exact(read)).isEqualTo(exact(written));
                assertThat(read.timeNanos).isCloseTo(written.timeNanos - EPOCH_NANOS, within(2L));
                assertThat(read.revolutionSlopeHzPerS).isCloseTo(written.revolutionSlopeHzPerS, within(0.01));
            }
            assertThat(reader.read(read)).isFalse();
        }
    }

    private static List<Object> exact(SampleBlock b) {
        return List.of(
                b.sampleRateHz,
                b.revolutionHz,
                b.cycleStart,
                b.cycleId,
                b.noBeam,
                b.gap,
                b.lostSamples,
                b.clippedChannels,
                Arrays.toString(Arrays.copyOf(b.samples[0], b.count)),
                Arrays.toString(Arrays.copyOf(b.samples[1], b.count)));
    }

    @Test
    void anEmptyBlocksLossAClockStepAndAnOverflowAreKept() throws IOException {
        SampleBlock loss = block(0);
        loss.lostSamples = 7;
        try (SigmfWriter writer = create(SampleType.I16, SigmfWriter.Extras.NONE)) {
            writer.write(block(EPOCH_NANOS, 1));
            writer.write(loss);
            writer.write(block(EPOCH_NANOS - 1_000_000, 1e9f, -2.6f));
        }

        var block = new SampleBlock(2);
        try (var reader = SigmfReader.open(directory.resolve("c"))) {
            reader.read(block);
            reader.read(block);
        }
        assertThat(List.of(block.gap, block.lostSamples, block.timeNanos, block.clippedChannels))
                .isEqualTo(List.of(true, 7L, 160L, 1));
        assertThat(block.samples[0]).startsWith(32767, -3);
    }

    @Test
    void onlyACompleteRecordingHasItsName() throws IOException {
        try (SigmfWriter writer = create(SampleType.I16, SigmfWriter.Extras.NONE)) {
            writer.write(block(0, 1, 2));
            assertThat(files()).containsExactly("c.sigmf-data.part", "c.sigmf-meta.part");
        }
        try (SigmfWriter writer = create(SampleType.I16, SigmfWriter.Extras.NONE)) {
            writer.write(block(0, 1));
            writer.abort();
        }

        assertThat(files()).containsExactly("c.sigmf-data", "c.sigmf-meta");
        assertThat(Files.size(directory.resolve("c.sigmf-data"))).isEqualTo(8);
    }

    @Test
    void aFailedWriteLeavesNothing() throws IOException {
        try (SigmfWriter writer = create(SampleType.I16, SigmfWriter.Extras.NONE)) {
            Thread.currentThread().interrupt(); // closes the channel under the writer
            assertThatThrownBy(() -> writer.write(block(0, 1, 2))).isInstanceOf(IOException.class);
        } finally {
            Thread.interrupted();
        }

        assertThat(files()).isEmpty();
    }
}
