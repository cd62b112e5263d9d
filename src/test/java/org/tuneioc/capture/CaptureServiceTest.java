package org.tuneioc.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.sigmf.SigmfReader;
import org.tuneioc.testing.Tools;

class CaptureServiceTest {
    private static final Map<String, String> PARAMETERS = Map.of("X:EMA_ALPHA", "0.25");

    private final Blocks blocks = new Blocks();
    private final SampleBlock read = new SampleBlock(2);

    @TempDir
    Path directory;

    @Test
    void aCaptureBeginsAtAWindowAndKeepsEverythingThatThePipelineSaw() {
        try (CaptureService service = service(1, 1_000_000)) {
            service.accept(blocks.next(700), 900);
            service.accept(blocks.next(700), 400);
            SampleBlock loss = blocks.next(0);
            loss.lostSamples = 600;
            blocks.position += 600;
            service.accept(loss, 0);
            SampleBlock eventful = blocks.next(100);
            eventful.cycleStart = true;
            eventful.clippedChannels = 2;
            eventful.revolutionHz = Double.NaN;
            service.accept(eventful, 100);
            feed(service, 10);
            service.trigger("a test");

            try (SigmfReader reader = SigmfReader.open(awaitCapture(service, 1))) {
                assertThat(reader.parameters()).isEqualTo(PARAMETERS);
                assertThat(reader.info().band()).isEqualTo(Blocks.INFO.band());
                reader.read(read);
                assertThat(Blocks.positionOf(read, 0)).isEqualTo(1000);
                assertThat(read.revolutionHz).isCloseTo(1e5 + 1000, within(1e-6));
                assertThat(read.revolutionSlopeHzPerS).isCloseTo(Blocks.RATE_HZ, within(1e-3));
                while (!read.gap) {
                    assertThat(reader.read(read)).isTrue();
                }
                assertThat(Blocks.positionOf(read, 0)).isEqualTo(2000);
                assertThat(read.timeNanos).isEqualTo(10_000_000);
                assertThat(read.lostSamples).isEqualTo(600);
                assertThat(read.cycleStart).isTrue();
                assertThat(read.clippedChannels).isEqualTo(2);
                assertThat(read.revolutionHz).isNaN();
            }
            assertThat(Path.of(service.status().lastFile())).content().contains("ri16_le", "2027-01-15T08:00:00.010Z");
        }
    }

    @Test
    void samplesThatDoNotFit16BitsAreKeptExactly() {
        try (CaptureService service = service(1, 1_000_000)) {
            SampleBlock block = blocks.next(100);
            block.samples[1][7] = 1.5e-3f;
            service.accept(block, 100);
            service.trigger("a test");
            try (SigmfReader reader = SigmfReader.open(awaitCapture(service, 1))) {
                reader.read(read);
                assertThat(read.samples[1][7]).isEqualTo(1.5e-3f);
            }
        }
    }

    @Test
    void aFullQuotaRefusesAndDeletesNothingUntilRoomIsMade() throws IOException {
        try (CaptureService service = service(1, 700_000)) {
            feed(service, 100);
            service.trigger("first");
            Path first = awaitCapture(service, 1);
            service.trigger("second");
            awaitState(service, CaptureState.QUOTA_FULL);

            assertThat(service.status().lastError()).contains("0.7 MB", "CAPTURE_QUOTA_MB");
            assertThat(service.status().bytesUsed()).isBetween(390_000L, 700_000L);
            try (Stream<Path> files = Files.list(directory)) {
                assertThat(files).hasSize(2).contains(first);
            }

            Files.delete(Path.of(first.toString().replace("-meta", "-data")));
            service.trigger("third");
            assertThat(awaitCapture(service, 2)).isNotEqualTo(first);
        }
    }

    @Test
    void aFullDiskIsAStateAndTheNextCaptureWorks() throws IOException {
        Path full = Path.of("/dev/full");
        Tools.require(Files.isWritable(full), "/dev/full, which stands in for a full disk");
        Files.createSymbolicLink(directory.resolve("capture-20270115T080000.000Z.sigmf-data.part"), full);
        try (CaptureService service = service(1, 1_000_000)) {
            feed(service, 50);
            service.trigger("a test");
            awaitState(service, CaptureState.FAILED);

            assertThat(service.status().lastError()).contains("No space left", "free space");
            assertThat(directory).isEmptyDirectory();

            feed(service, 10);
            service.trigger("again");
            awaitCapture(service, 1);
            assertThat(service.status().lastError()).isEmpty();
        }
    }

    @Test
    void automaticCapturesAreRationedAndOthersAreNot() {
        CaptureService service = service(0.1, 1_000_000);
        try (service) {
            feed(service, 20);
            service.triggerAutomatically("lost lock");
            assertThat(awaitCapture(service, 1)).content().contains("lost lock");
            service.triggerAutomatically("lost it again");
            service.trigger("by hand");
        }
        assertThat(service.status().count()).isEqualTo(2);
        assertThat(Path.of(service.status().lastFile())).content().contains("by hand");
    }

    @ParameterizedTest
    @CsvSource({"0, OFF, CAPTURE_SECONDS", "1, FAILED, no samples"})
    void aTriggerWithNothingToSaveSaysWhy(double seconds, CaptureState state, String words) {
        CaptureService service = service(seconds, 1_000_000);
        service.trigger("a test");
        service.close();

        assertThat(service.status().state()).isEqualTo(state);
        assertThat(service.status().lastError()).contains(words);
    }

    @Test
    void keepingABlockAllocatesNothing() {
        var bean = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (CaptureService service = service(0.1, 1_000_000)) {
            await().pollInSameThread().until(() -> {
                long before = bean.getCurrentThreadAllocatedBytes();
                feed(service, 1000);
                return bean.getCurrentThreadAllocatedBytes() == before;
            });
        }
    }

    private CaptureService service(double seconds, long quotaBytes) {
        return new CaptureService(
                new CaptureSettings(directory, seconds, quotaBytes), () -> Blocks.INFO, () -> PARAMETERS);
    }

    private void feed(CaptureService service, int count) {
        for (int i = 0; i < count; i++) {
            service.accept(blocks.next(1000), 1000);
        }
    }

    private static Path awaitCapture(CaptureService service, int count) {
        await().atMost(Duration.ofSeconds(30)).until(() -> service.status().count() == count);
        return Path.of(service.status().lastFile());
    }

    private static void awaitState(CaptureService service, CaptureState state) {
        await().atMost(Duration.ofSeconds(30)).until(() -> service.status().state() == state);
    }
}
