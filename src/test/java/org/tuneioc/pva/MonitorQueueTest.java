package org.tuneioc.pva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.pva.library.Limits;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.PvaTestClient.Sample;
import org.tuneioc.testing.PvaTestIoc;

/** A pipeline without credit holds updates in the server's queue, where a test can count them. */
class MonitorQueueTest {
    private static final int ACKNOWLEDGE = 0x80;
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    private final PvaTestIoc ioc = new PvaTestIoc();

    private record Sent(double value, boolean overrun) {}

    @AfterEach
    void close() {
        ioc.close();
    }

    @Test
    void aFullQueueKeepsTheOldestAndTheNewestAndSaysSo() throws IOException {
        try (RawClient client = RawClient.loggedIn(ioc)) {
            int channel = heldMonitor(client, "T:TUNE", Map.of("queueSize", "3"));
            IntStream.rangeClosed(1, 100).forEach(ioc::post);
            assertThat(client.drain()).isEmpty();
            assertThat(release(client, channel, 2)).containsExactly(new Sent(1, false), new Sent(2, false));
            assertThat(client.drain()).isEmpty();
            assertThat(release(client, channel, 1)).containsExactly(new Sent(100, true));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 11", "ARCHIVE, 11", "VALUE|ALARM, 1", "nonsense, 1", "DBE_ALARM, 2000000"})
    void theEventMaskMayBeText(String mask, double firstUpdate) throws IOException {
        try (RawClient client = RawClient.loggedIn(ioc)) {
            int channel = heldMonitor(client, "T:TUNE", Map.of("DBE", mask));
            Stream.of(1, 11, 2_000_000).forEach(ioc::post);
            assertThat(release(client, channel, 1).get(0).value()).isEqualTo(firstUpdate);
        }
    }

    @Test
    void aStoppedMonitorIsSilentAndStartsAgainWithThePresentValue() throws IOException {
        try (RawClient client = RawClient.loggedIn(ioc)) {
            int channel = heldMonitor(client, "T:TUNE", Map.of());
            ioc.post(1);
            client.send(RawClient.request(Commands.MONITOR, channel, 1, 0x04));
            client.drain();
            ioc.post(2);
            ioc.post(3);
            client.send(RawClient.request(Commands.MONITOR, channel, 1, Commands.SUB_START));
            assertThat(release(client, channel, 1)).containsExactly(new Sent(3, false));
        }
    }

    @Test
    void queuedArraysAreLimitedInBytes() throws IOException {
        try (RawClient client = RawClient.loggedIn(ioc)) {
            heldMonitor(client, "T:WAVE", Map.of("queueSize", "1000"));
            IntStream.range(0, 200).forEach(i -> ioc.postWave(10_000, i));
            assertThat(queuedBytes())
                    .isBetween(Limits.QUEUED_BYTES_PER_CONNECTION - 90_000L, (long) Limits.QUEUED_BYTES_PER_CONNECTION);
        }
    }

    @Test
    void aStalledClientCostsOthersNothingAndEndsUpWithTheNewestValue() throws IOException {
        try (RawClient stalled = RawClient.loggedIn(ioc);
                PvaTestClient healthy = ioc.client()) {
            stalled.monitor("T:TUNE", Map.of());
            List<Sample> samples = healthy.monitor("T:TUNE");
            int bursts = 40;
            for (int burst = 0; burst < bursts; burst++) {
                IntStream.rangeClosed(burst * 1000 + 1, burst * 1000 + 1000).forEach(ioc::post);
                int expected = burst * 1000 + 1001;
                await().pollInterval(Duration.ofMillis(2)).atMost(DEADLINE).until(() -> samples.size() == expected);
            }
            assertThat(samples).allMatch(sample -> sample.overrun().isEmpty());
            int received = 1;
            while (sent(stalled.next(Commands.MONITOR)).value() != bursts * 1000) {
                received++;
            }
            assertThat(received).isLessThan(bursts * 1000);
        }
    }

    /** Its first update has been read, with its only credit. */
    private static int heldMonitor(RawClient client, String name, Map<String, String> options) throws IOException {
        int channel = client.channel(name);
        MessageBuilder init = RawClient.request(Commands.MONITOR, channel, 1, Commands.SUB_INIT | ACKNOWLEDGE);
        client.send(RawClient.options(init, options).int32(1));
        client.next(Commands.MONITOR);
        client.send(RawClient.request(Commands.MONITOR, channel, 1, Commands.SUB_START));
        client.next(Commands.MONITOR);
        return channel;
    }

    private static List<Sent> release(RawClient client, int channel, int count) throws IOException {
        client.send(RawClient.request(Commands.MONITOR, channel, 1, ACKNOWLEDGE).int32(count));
        List<Sent> updates = new ArrayList<>();
        while (updates.size() < count) {
            updates.add(sent(client.next(Commands.MONITOR)));
        }
        return updates;
    }

    /** The value comes first after the change mask; an empty overrun mask is a final 0. */
    private static Sent sent(ByteBuffer payload) {
        return new Sent(payload.getDouble(6 + payload.get(5)), payload.get(payload.limit() - 1) != 0);
    }

    private long queuedBytes() {
        return Long.parseLong(ioc.server().report().get(0).replaceAll(".* (\\d+) bytes queued", "$1"));
    }
}
