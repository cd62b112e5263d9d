package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.testing.CaTestClient;

class SearchAndBeaconTest {
    @TempDir
    Path folder;

    private DatagramSocket socket;

    @BeforeEach
    void open() throws IOException {
        socket = new DatagramSocket(0, Interfaces.LOOPBACK);
        socket.setSoTimeout(60_000);
    }

    @AfterEach
    void close() {
        socket.close();
    }

    @Test
    void onlyTheChosenInterfaceListens() throws IOException {
        try (var ioc = start(Map.of("EPICS_CAS_INTF_ADDR_LIST", "127.0.0.2"))) {
            new Socket("127.0.0.2", ioc.server().tcpPort()).close();

            assertThatThrownBy(() -> new Socket("127.0.0.1", ioc.server().tcpPort()).close())
                    .isInstanceOf(ConnectException.class);
        }
    }

    @Test
    void aSecondServerWhoseTcpPortIsTakenAnnouncesTheOneThatItHas() throws IOException {
        try (var first = new TestIoc(folder);
                var second = new TestIoc(folder, TestIoc.onPorts(first.server().tcpPort(), 0), Limits.STANDARD);
                var client = new CaTestClient(second.server().udpPort())) {
            second.post("tune", 2);

            assertThat(second.server().tcpPort()).isNotEqualTo(first.server().tcpPort());
            assertThat(client.getDouble("tune")).isEqualTo(2);
        }
    }

    @Test
    void beaconsAreNumberedAndCarryTheVersionAndTheTcpPort() throws IOException {
        try (var ioc = start(Map.of("EPICS_CAS_BEACON_ADDR_LIST", "127.0.0.1:" + socket.getLocalPort()))) {
            for (int number = 0; number < 3; number++) {
                assertThat(receive())
                        .isEqualTo(ByteBuffer.wrap(RawClient.message(Commands.BEACON, 13, 0, number, 0))
                                .putShort(6, (short) ioc.server().tcpPort()));
            }
        }
    }

    @Test
    void everyKnownNameOfALongSearchIsAnsweredUnderItsSequenceNumber() throws IOException {
        try (var ioc = start(Map.of())) {
            var search = new ByteArrayOutputStream();
            search.write(RawClient.message(Commands.VERSION, 1, 13, 77, 0));
            for (int id = 0; id < 200; id++) {
                search.write(search(id, id % 2 == 0 ? "tune.EGU" : "tune.NOPE"));
            }
            send(socket, search.toByteArray(), ioc);

            List<Integer> ids = new ArrayList<>();
            while (ids.size() < 100) {
                ByteBuffer answers = receive();
                assertThat(answers.getInt(8)).isEqualTo(77);
                for (int at = 16; at < answers.limit(); at += 24) {
                    ids.add(answers.getInt(at + 12));
                }
            }
            assertThat(ids)
                    .isEqualTo(IntStream.range(0, 100).mapToObj(i -> 2 * i).toList());
        }
    }

    @Test
    void anIgnoredHostGetsNoAnswer() throws IOException {
        try (var ioc = start(Map.of("EPICS_CAS_IGNORE_ADDR_LIST", "127.0.0.2"));
                var ignored = new DatagramSocket(0, InetAddress.getByName("127.0.0.2"));
                var overTcp = new RawClient(ioc.server(), "127.0.0.2").greet()) {
            send(ignored, search(1, "tune"), ioc);
            send(socket, search(2, "tune"), ioc);
            overTcp.write(search(3, "tune"));

            assertThat(receive().getInt(28)).isEqualTo(2);
            ignored.setSoTimeout(1);
            assertThatThrownBy(() -> ignored.receive(new DatagramPacket(new byte[64], 64)))
                    .hasMessageContaining("timed out");
            overTcp.echo();
        }
    }

    private TestIoc start(Map<String, String> variables) throws IOException {
        var environment = new HashMap<>(variables);
        environment.put("EPICS_CAS_SERVER_PORT", "0");
        environment.put("EPICS_CAS_AUTO_BEACON_ADDR_LIST", "NO");
        return new TestIoc(folder, ServerNetwork.parse(Protocol.CA, environment, true), Limits.STANDARD);
    }

    private static byte[] search(int id, String name) {
        return RawClient.message(Commands.SEARCH, 5, 13, id, id, RawClient.text(name));
    }

    private static void send(DatagramSocket from, byte[] bytes, TestIoc ioc) throws IOException {
        from.send(new DatagramPacket(
                bytes, bytes.length, Interfaces.LOOPBACK, ioc.server().udpPort()));
    }

    private ByteBuffer receive() throws IOException {
        var packet = new DatagramPacket(new byte[2000], 2000);
        socket.receive(packet);
        return ByteBuffer.wrap(packet.getData(), 0, packet.getLength());
    }
}
