package org.tuneioc.pva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tuneioc.pva.library.Limits;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.testing.PvaTestIoc;

/** Clients that crash, stall, garble or ask for too much. */
class BadClientTest {
    private static final Duration DEADLINE = Duration.ofSeconds(30);
    private static final int PUT_ID = 1;
    private static final int RPC_ID = 2;

    private final PvaTestIoc ioc = new PvaTestIoc();

    @AfterEach
    void close() {
        ioc.close();
    }

    @Test
    void aPutRunsOnceThoughItsClientCrashes() throws IOException {
        for (int round = 1; round <= 5; round++) {
            RawClient client = RawClient.loggedIn(ioc);
            int channel = client.channel("T:COUNT");
            client.init(Commands.PUT, channel, PUT_ID, Map.of());
            client.send(put(channel).int32(round));
            client.next(Commands.PUT);
            client.crash();
            awaitClients(0);
            assertThat(ioc.writes()).hasSize(round);
        }
        assertThat(ioc.writes().get(0).client().user()).isEmpty();
    }

    @Test
    void aSilentConnectionDelaysNobodyAndIsClosedInTime() throws IOException {
        try (var silent = new RawClient(ioc.server().tcpPort(), "127.0.0.1");
                RawClient next = RawClient.loggedIn(ioc)) {
            assertThat(ioc.server().clientCount()).isEqualTo(2);
            silent.expectDisconnection();
            assertThat(next.drain()).isEmpty();
        }
    }

    static Stream<Arguments> malformed() {
        MessageBuilder deep = init();
        IntStream.range(0, 5000)
                .forEach(i -> deep.int8(RawClient.STRUCTURE).string("").size(1).string("a"));
        MessageBuilder doubling = init().int8(RawClient.STRUCTURE).string("").size(41);
        doubling.string("t0")
                .int8(0xFD)
                .int16(0)
                .int8(RawClient.STRUCTURE)
                .string("")
                .size(0);
        for (int id = 1; id <= 40; id++) {
            doubling.string("t" + id)
                    .int8(0xFD)
                    .int16(id)
                    .int8(RawClient.STRUCTURE)
                    .string("")
                    .size(2);
            doubling.string("a").int8(0xFE).int16(id - 1).string("b").int8(0xFE).int16(id - 1);
        }
        int huge = 500_000_000;
        return Stream.of(
                Arguments.of("a web request", "GET / HTTP/1.1\r\n\r\n".getBytes(StandardCharsets.US_ASCII)),
                Arguments.of("a negative length", new byte[] {(byte) 0xCA, 1, 0, 2, -1, -1, -1, -1}),
                Arguments.of("too long a message", new byte[] {(byte) 0xCA, 1, 0, 2, 0, 0, 0, 16}),
                Arguments.of("a last segment alone", new byte[] {(byte) 0xCA, 1, 0x20, 2, 0, 0, 0, 0}),
                Arguments.of(
                        "a cut request",
                        RawClient.message(Commands.GET).int32(1).build()),
                Arguments.of(
                        "a second login",
                        RawClient.message(Commands.VALIDATION)
                                .bytes(new byte[9])
                                .build()),
                Arguments.of(
                        "a huge name",
                        RawClient.message(Commands.CREATE_CHANNEL)
                                .int16(1)
                                .int32(9)
                                .size(huge)
                                .build()),
                Arguments.of(
                        "a huge field name",
                        RawClient.message(Commands.INFO)
                                .int32(1)
                                .int32(9)
                                .size(huge)
                                .build()),
                Arguments.of(
                        "a huge structure",
                        init().int8(RawClient.STRUCTURE).string("").size(huge).build()),
                Arguments.of(
                        "a huge option",
                        init().int8(RawClient.STRUCTURE)
                                .string("")
                                .size(1)
                                .string("a")
                                .int8(RawClient.STRING)
                                .size(huge)
                                .build()),
                Arguments.of(
                        "a huge mask",
                        RawClient.request(Commands.PUT, 1, PUT_ID, 0).size(huge).build()),
                Arguments.of("a huge array", put(1).size(huge / 8).build()),
                Arguments.of("endless nesting", deep.build()),
                Arguments.of("a type that doubles", doubling.build()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("malformed")
    void aMalformedMessageCostsOnlyItsConnection(String what, byte[] bytes) throws IOException {
        try (RawClient healthy = RawClient.loggedIn(ioc);
                RawClient bad = RawClient.loggedIn(ioc)) {
            healthy.monitor("T:TUNE", Map.of());
            bad.init(Commands.PUT, bad.channel("T:WAVE"), PUT_ID, Map.of());
            System.gc();
            long before = heapInUse();
            bad.send(bytes);
            bad.expectDisconnection();
            assertThat(heapInUse() - before).as("bytes allocated for " + what).isLessThan(200_000_000);
            ioc.post(1);
            healthy.next(Commands.MONITOR);
            awaitClients(1);
            assertThat(ioc.writes()).isEmpty();
        }
    }

    @Test
    void garbledRequestsNeverHarmTheServer() throws IOException {
        var random = new Random(7);
        List<byte[]> valid = List.of(
                RawClient.options(init(), Map.of("queueSize", "5")).build(),
                put(1).size(1).bytes(new byte[8]).build(),
                RawClient.message(Commands.CREATE_CHANNEL)
                        .int16(1)
                        .int32(9)
                        .string("T:TUNE")
                        .build(),
                RawClient.message(Commands.INFO)
                        .int32(1)
                        .int32(9)
                        .string("value")
                        .build());
        for (int round = 0; round < 200; round++) {
            byte[] bytes = valid.get(round % valid.size()).clone();
            bytes[3] = random.nextInt(4) == 0 ? (byte) random.nextInt(24) : bytes[3];
            for (int i = random.nextInt(4); i > 0; i--) {
                bytes[8 + random.nextInt(bytes.length - 8)] = (byte) (random.nextBoolean() ? 0xFE : random.nextInt());
            }
            try (RawClient client = RawClient.loggedIn(ioc)) {
                client.init(Commands.PUT, client.channel("T:WAVE"), PUT_ID, Map.of());
                client.send(bytes);
            }
        }
        awaitClients(0);
        try (RawClient healthy = RawClient.loggedIn(ioc)) {
            healthy.monitor("T:TUNE", Map.of());
        }
    }

    @Test
    void aSegmentedMessageIsJoinedAndAnUnknownOneIgnored() throws IOException {
        try (RawClient client = RawClient.loggedIn(ioc)) {
            byte[] first = RawClient.message(Commands.CREATE_CHANNEL)
                    .int16(1)
                    .int32(9)
                    .size(6)
                    .int8('T')
                    .build();
            byte[] last = RawClient.message(Commands.CREATE_CHANNEL)
                    .bytes(":TUNE".getBytes(StandardCharsets.US_ASCII))
                    .build();
            first[2] = 0x10;
            last[2] = 0x20;
            client.send(RawClient.message(99).int32(5));
            client.send(first);
            client.send(last);
            assertThat(RawClient.refusal(client.next(Commands.CREATE_CHANNEL).position(8)))
                    .isEmpty();
        }
    }

    @Test
    void stalledAndCrashedClientsLeaveNoThreadOrSubscription() throws IOException {
        List<RawClient> clients = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            clients.add(RawClient.loggedIn(ioc));
            clients.get(i).monitor("T:WAVE", Map.of());
        }
        IntStream.range(0, 20).forEach(i -> ioc.postWave(100_000, i));
        assertThat(connectionThreads()).isGreaterThanOrEqualTo(20);
        for (int i = 0; i < clients.size(); i += 2) {
            clients.get(i).crash();
            clients.get(i + 1).send(new byte[8]); // disconnected while its sender is stuck
        }
        awaitClients(0);
        await().atMost(DEADLINE).until(() -> connectionThreads() == 0);
        for (RawClient client : clients) {
            client.close();
        }
        // A subscription that was left would hold the last array in its queue.
        ioc.postWave(1, 0);
        var array = new WeakReference<>(ioc.record("WAVE").read());
        ioc.postWave(1, 1);
        await().atMost(DEADLINE).until(() -> {
            System.gc();
            return array.get() == null;
        });
    }

    @Test
    void aClientThatAsksWithoutReadingIsNotReadFrom() throws IOException {
        try (RawClient client = RawClient.loggedIn(ioc)) {
            ioc.postWave(100_000, 0);
            int wave = client.channel("T:WAVE");
            for (int id = 1; id <= 4; id++) {
                client.init(Commands.GET, wave, id, Map.of());
            }
            for (int id = 1; id <= 4; id++) {
                client.send(RawClient.request(Commands.GET, wave, id, Commands.SUB_GET));
            }
            for (int i = 0; i < 1000; i++) {
                client.send(RawClient.message(Commands.CREATE_CHANNEL)
                        .int16(1)
                        .int32(i)
                        .string("T:TUNE"));
            }
            await().during(Duration.ofMillis(300))
                    .atMost(DEADLINE)
                    .until(ioc.server()::channelCount, count -> count > 100 && count < 300);
            assertThat(client.drain()).hasSize(1004);
        }
    }

    @Test
    void channelsAndRequestsAreLimitedAndAnIdIsUsedOnce() throws IOException {
        try (RawClient client = RawClient.loggedIn(ioc)) {
            for (int id = 1; id <= Limits.OPEN_PER_CONNECTION; id++) {
                assertThat(client.init(Commands.GET, client.channel("T:TUNE"), id, Map.of()))
                        .isEmpty();
            }
            assertThat(RawClient.refusal(client.createChannel("T:TUNE").position(8)))
                    .contains("too many channels");
            assertThat(client.init(Commands.MONITOR, 1, 0, Map.of())).contains("too many requests");
            assertThat(client.init(Commands.MONITOR, 1, 1, Map.of())).contains("in use");
            client.send(RawClient.message(Commands.DESTROY_CHANNEL).int32(1).int32(1));
            client.next(Commands.DESTROY_CHANNEL);
            assertThat(client.init(Commands.MONITOR, client.channel("T:TUNE"), 0, Map.of()))
                    .isEmpty();
        }
    }

    @Test
    void oneHostCannotTakeEveryConnection() throws IOException {
        List<RawClient> clients = new ArrayList<>();
        try {
            while (clients.size() < Limits.CONNECTIONS_PER_HOST) {
                clients.add(RawClient.loggedIn(ioc));
            }
            assertThatThrownBy(() -> RawClient.loggedIn(ioc))
                    .isInstanceOfAny(EOFException.class, SocketException.class);
            try (var otherHost = new RawClient(ioc.server().tcpPort(), "127.0.0.2")) {
                otherHost.next(Commands.VALIDATION);
            }
        } finally {
            for (RawClient client : clients) {
                client.close();
            }
        }
    }

    @Test
    void theServerListsItsPvsButRefusesOperationsThatPauseIt() throws IOException {
        try (RawClient client = RawClient.loggedIn(ioc)) {
            int server = client.channel("server");
            assertThat(client.init(Commands.RPC, server, RPC_ID, Map.of())).isEmpty();
            assertThat(call(client, server, "channels")).contains("T:TUNE", "T:STEPS");
            assertThat(call(client, server, "dump")).contains("unknown operation");
            assertThat(client.init(Commands.PUT_GET, client.channel("T:GAIN"), 3, Map.of()))
                    .contains("not supported");
        }
    }

    /** As {@code pvlist} words it. Returns the answer's bytes as text. */
    private static String call(RawClient client, int server, String operation) throws IOException {
        MessageBuilder call = RawClient.request(Commands.RPC, server, RPC_ID, 0);
        call.int8(RawClient.STRUCTURE).string("epics:nt/NTURI:1.0").size(1).string("query");
        client.send(call.int8(RawClient.STRUCTURE)
                .string("")
                .size(1)
                .string("op")
                .int8(RawClient.STRING)
                .string(operation));
        return StandardCharsets.ISO_8859_1.decode(client.next(Commands.RPC)).toString();
    }

    private static MessageBuilder init() {
        return RawClient.request(Commands.MONITOR, 1, 7, Commands.SUB_INIT);
    }

    /** Up to the value, which is what the mask marks. */
    private static MessageBuilder put(int channel) {
        return RawClient.request(Commands.PUT, channel, PUT_ID, 0).size(1).int8(0b10);
    }

    private void awaitClients(int count) {
        await().pollInterval(Duration.ofMillis(5))
                .atMost(DEADLINE)
                .until(() -> ioc.server().clientCount() == count);
    }

    private static long heapInUse() {
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static long connectionThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("pva-127."))
                .count();
    }
}
