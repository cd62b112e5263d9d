package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.ca.RawClient.DOUBLE;
import static org.tuneioc.ca.RawClient.message;
import static org.tuneioc.testing.Eventually.eventually;

import gov.aps.jca.CAStatus;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.records.Events;
import org.tuneioc.testing.CaTestClient;

class LimitsTest {
    private static final Duration PATIENT = Duration.ofMinutes(1);
    private static final int NORMAL = CAStatus.NORMAL.getStatusCode();
    private static final int REFUSED = CAStatus.ALLOCMEM.getStatusCode();

    @TempDir
    Path folder;

    @Test
    void connectionsAreLimitedPerHostAndInAll() throws IOException {
        try (var ioc = start(new Limits(2, 1, 9, 9, PATIENT));
                var first = RawClient.connect(ioc.server())) {
            assertRefused(ioc, "127.0.0.1");
            try (var second = new RawClient(ioc.server(), "127.0.0.2").greet()) {
                assertRefused(ioc, "127.0.0.3");
                second.echo();
            }
            eventually(() -> assertThat(ioc.server().clientCount()).isOne());
            new RawClient(ioc.server(), "127.0.0.3").greet().close();
            first.echo();
        }
    }

    @Test
    void aSilentConnectionIsClosed() throws IOException {
        try (var ioc = start(new Limits(9, 9, 9, 9, Duration.ofMillis(50)))) {
            assertRefused(ioc, "127.0.0.1");
        }
    }

    @Test
    void channelsAndMonitorsAreLimitedAndComeFreeAgain() throws IOException {
        try (var ioc = start(new Limits(9, 9, 2, 3, PATIENT));
                var second = RawClient.connect(ioc.server())) {
            int other = second.open("tune");
            try (var first = RawClient.connect(ioc.server())) {
                assertThat(first.open("missing")).isNegative();
                int tune = first.open("tune");
                int fast = first.open("fast");
                assertThat(List.of(first.open("alpha"), second.open("alpha"))).containsOnly(-1);
                assertThat(List.of(
                                monitor(first, tune, 1),
                                monitor(first, fast, 2),
                                monitor(first, fast, 3),
                                monitor(second, other, 1),
                                monitor(second, other, 2)))
                        .containsExactly(NORMAL, NORMAL, REFUSED, NORMAL, REFUSED);

                first.send(Commands.CLEAR_CHANNEL, 0, 0, tune, 7);
                first.next();
                assertThat(monitor(first, first.open("alpha"), 4)).isEqualTo(NORMAL);
            }
            eventually(() -> assertThat(ioc.server().clientCount()).isOne());
            assertThat(monitor(second, second.open("alpha"), 2)).isEqualTo(NORMAL);
        }
    }

    @Test
    void monitorsOfOnePvAreLimited() throws IOException {
        try (var ioc = new TestIoc(folder);
                var client = RawClient.connect(ioc.server())) {
            for (int id = 0; id < Limits.MONITORS_PER_PV; id++) {
                assertThat(monitor(client, client.open("fast"), id)).isEqualTo(NORMAL);
            }
            assertThat(monitor(client, client.open("fast.VAL"), 99)).isEqualTo(REFUSED);
        }
    }

    /** Channel 1 is open when each of these is sent. */
    static Stream<byte[]> malformed() {
        byte[] huge = message(Commands.WRITE, DOUBLE, 70_000, 1, 1);
        ByteBuffer.wrap(huge).putInt(16, Integer.MAX_VALUE);
        return Stream.of(
                huge,
                "GET / HTTP/1.1\r\nHost: ioc\r\n\r\n".getBytes(StandardCharsets.UTF_8),
                message(5, 0, 0, 0, 0),
                message(Commands.READ_NOTIFY, DOUBLE, 1, 2, 1),
                message(Commands.WRITE, DOUBLE, 2, 1, 1, new byte[8]),
                message(Commands.WRITE, DOUBLE, -1, 1, 1, new byte[8]),
                message(Commands.EVENT_ADD, DOUBLE, 1, 1, 1),
                message(Commands.CREATE_CHANNEL, 0, 0, 1, 13),
                message(Commands.CLIENT_NAME, 0, 0, 0, 0, RawClient.text("x".repeat(501))));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("malformed")
    void aMalformedMessageCostsOnlyItsConnection(byte[] bytes) throws IOException {
        try (var ioc = new TestIoc(folder);
                var healthy = RawClient.connect(ioc.server());
                var faulty = RawClient.connect(ioc.server())) {
            healthy.subscribe(healthy.open("fast"), DOUBLE, 1, Events.VALUE);
            assertThat(faulty.open("alpha")).isOne();

            faulty.write(bytes);

            assertThat(faulty.hungUp()).isTrue();
            ioc.post("fast", 5);
            assertThat(healthy.next().number()).isEqualTo(5);
            assertThat(ioc.writes).isEmpty();
        }
    }

    @Test
    void randomMessagesLeaveTheServerServing() throws IOException {
        var random = new Random(1);
        try (var ioc = new TestIoc(folder);
                var datagrams = new DatagramSocket(0, Interfaces.LOOPBACK)) {
            for (int round = 0; round < 300; round++) {
                byte[] payload = new byte[random.nextInt(64)];
                random.nextBytes(payload);
                byte[] bytes = message(
                        random.nextInt(25), random.nextInt(40), random.nextInt(3), 1, random.nextInt(15), payload);
                datagrams.send(new DatagramPacket(
                        bytes,
                        1 + random.nextInt(bytes.length),
                        Interfaces.LOOPBACK,
                        ioc.server().udpPort()));
                try (var client = RawClient.connect(ioc.server())) {
                    client.open(List.of("alpha", "wave", "mode", "error.VAL$").get(round % 4));
                    client.write(bytes);
                    client.endOutput();
                    assertThat(client.hungUp()).isTrue();
                }
            }
            eventually(() -> assertThat(ioc.server().clientCount()).isZero());
            try (var client = new CaTestClient(ioc.server().udpPort())) {
                assertThat(client.getDouble("tune")).isEqualTo(42.75);
            }
        }
    }

    private TestIoc start(Limits limits) throws IOException {
        return new TestIoc(folder, ServerNetwork.isolated(Protocol.CA), limits);
    }

    private static int monitor(RawClient client, int channel, int id) throws IOException {
        return client.subscribe(channel, DOUBLE, id, Events.VALUE).parameter1();
    }

    private static void assertRefused(TestIoc ioc, String from) throws IOException {
        try (var client = new RawClient(ioc.server(), from)) {
            assertThat(client.hungUp()).isTrue();
        }
    }
}
