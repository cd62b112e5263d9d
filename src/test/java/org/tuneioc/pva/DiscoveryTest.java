package org.tuneioc.pva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.epics.pva.client.PVAClient;
import org.epics.pva.client.ServerInfo;
import org.junit.jupiter.api.Test;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.Message;
import org.tuneioc.pva.wire.MessageReader;
import org.tuneioc.pva.wire.Search;
import org.tuneioc.pva.wire.SearchReply;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.testing.Namespaces;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.PvaTestIoc;

class DiscoveryTest {
    @Test
    void twoServersOnOneHostAreBothFoundAtOneAddress() {
        try (var first = new PvaTestIoc();
                PvaTestIoc second = start(
                        "U:",
                        Map.of(
                                "EPICS_PVAS_SERVER_PORT",
                                        Integer.toString(first.server().tcpPort()),
                                "EPICS_PVAS_BROADCAST_PORT",
                                        Integer.toString(first.server().udpPort())));
                PvaTestClient client = first.client()) {
            second.post(2);
            client.search("T:TUNE", "U:TUNE");
            assertThat(client.get("T:TUNE").number()).isZero();
            assertThat(client.get("U:TUNE").number()).isEqualTo(2);
        }
    }

    @Test
    void onlyTheChosenInterfaceIsOpen() throws IOException {
        try (PvaTestIoc ioc = start("T:", Map.of("EPICS_PVAS_INTF_ADDR_LIST", "127.0.0.2"))) {
            new Socket(InetAddress.getByName("127.0.0.2"), ioc.server().tcpPort()).close();
            assertThatThrownBy(() -> new Socket(
                                    InetAddress.getByName("127.0.0.3"),
                                    ioc.server().tcpPort())
                            .close())
                    .isInstanceOf(ConnectException.class);
        }
    }

    @Test
    void garbageUnknownNamesAndIgnoredHostsGetNoAnswerButAListDoes() throws IOException {
        try (PvaTestIoc ioc = start("T:", Map.of("EPICS_PVAS_IGNORE_ADDR_LIST", "127.0.0.2"));
                DatagramSocket asker = socket("127.0.0.1");
                DatagramSocket ignored = socket("127.0.0.2")) {
            var server = new InetSocketAddress(Interfaces.LOOPBACK, ioc.server().udpPort());
            byte[] valid = search(1, asker, Map.of(5, "T:TUNE"));
            send(asker, Arrays.copyOf(valid, valid.length - 1), server);
            send(ignored, valid, server);
            send(asker, search(2, asker, Map.of(5, "T:NOTHING")), server);
            send(asker, search(3, asker, Map.of()), server);
            var tcp = new InetSocketAddress(Interfaces.LOOPBACK, ioc.server().tcpPort());
            assertThat(SearchReply.read(receive(asker).payload(), Interfaces.ALL))
                    .isEqualTo(new SearchReply(3, tcp, false, List.of()));
        }
    }

    @Test
    void beaconsGoWhereTheyAreSentAndNameThePort() throws IOException {
        try (DatagramSocket listener = socket("127.0.0.1");
                PvaTestIoc ioc = start(
                        "T:",
                        Map.of(
                                "EPICS_PVAS_BEACON_ADDR_LIST",
                                "127.0.0.1:" + listener.getLocalPort(),
                                "EPICS_PVAS_BEACON_PERIOD",
                                "0.1"))) {
            for (int sequence = 0; sequence < 2; sequence++) {
                Message beacon = receive(listener);
                assertThat(beacon.command()).isEqualTo(Commands.BEACON);
                assertThat(beacon.payload().get(13)).isEqualTo((byte) sequence);
                assertThat(Short.toUnsignedInt(beacon.payload().getShort(32)))
                        .isEqualTo(ioc.server().tcpPort());
            }
        }
    }

    @Test
    void aBroadcastFromAnotherHostFindsEveryServerButTheOneOnLoopback() throws IOException {
        try (Namespaces hosts = Namespaces.create()) {
            Process servers = hosts.server().start(Map.of(), Namespaces.java(ThreeServers.class));
            assertThat(servers.inputReader(StandardCharsets.UTF_8).lines().anyMatch("ready"::equals))
                    .isTrue();
            Process client = hosts.client()
                    .start(Map.of("EPICS_PVA_ENABLE_IPV6", "false"), Namespaces.java(BroadcastingClient.class));
            assertThat(client.inputReader(StandardCharsets.UTF_8).lines())
                    .contains("ALL:TUNE true", "ONE:TUNE true", "LOCAL:TUNE false", "servers 2");
        }
    }

    /** Runs in a namespace, where the standard ports and automatic beacons disturb nobody. */
    static final class ThreeServers {
        public static void main(String[] arguments) throws IOException {
            try (PvaTestIoc all = ioc("ALL:", Map.of(), false);
                    PvaTestIoc one = ioc("ONE:", Map.of("EPICS_PVAS_INTF_ADDR_LIST", Namespaces.SERVER_ADDRESS), true);
                    PvaTestIoc local = ioc("LOCAL:", Map.of(), true)) {
                List.of(all, one, local).forEach(ioc -> ioc.post(1));
                System.out.println("ready");
                System.in.readAllBytes();
            }
        }
    }

    /** core-pva with its default settings, in the other namespace. */
    static final class BroadcastingClient {
        public static void main(String[] arguments) {
            try (var client = new PVAClient(true)) {
                var channels = Stream.of("ALL:TUNE", "ONE:TUNE", "LOCAL:TUNE")
                        .map(client::getChannel)
                        .toList();
                channels.subList(0, 2).forEach(channel -> PvaTestClient.finish(channel.connect()));
                Collection<ServerInfo> servers = await().atMost(Duration.ofSeconds(30))
                        .until(() -> client.list(TimeUnit.MILLISECONDS, 300), found -> found.size() >= 2);
                channels.forEach(channel -> System.out.println(channel.getName() + " " + channel.isConnected()));
                System.out.println("servers " + servers.size());
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private static PvaTestIoc start(String prefix, Map<String, String> variables) {
        Map<String, String> environment = new HashMap<>(Map.of(
                "EPICS_PVAS_SERVER_PORT",
                "0",
                "EPICS_PVAS_BROADCAST_PORT",
                "0",
                "EPICS_PVAS_AUTO_BEACON_ADDR_LIST",
                "NO"));
        environment.putAll(variables);
        return ioc(prefix, environment, true);
    }

    private static PvaTestIoc ioc(String prefix, Map<String, String> environment, boolean loopbackByDefault) {
        return new PvaTestIoc(
                prefix, ServerNetwork.parse(Protocol.PVA, environment, loopbackByDefault), AccessPolicy.OPEN);
    }

    private static DatagramSocket socket(String host) throws IOException {
        var socket = new DatagramSocket(new InetSocketAddress(host, 0));
        socket.setSoTimeout(30_000);
        return socket;
    }

    private static byte[] search(int sequence, DatagramSocket asker, Map<Integer, String> names) {
        var replyTo = (InetSocketAddress) asker.getLocalSocketAddress();
        return new Search(sequence, false, false, replyTo, List.of(Search.TCP), names).encode(ByteOrder.LITTLE_ENDIAN);
    }

    private static void send(DatagramSocket socket, byte[] bytes, InetSocketAddress target) throws IOException {
        socket.send(new DatagramPacket(bytes, bytes.length, target));
    }

    private static Message receive(DatagramSocket socket) throws IOException {
        var packet = new DatagramPacket(new byte[1500], 1500);
        socket.receive(packet);
        return MessageReader.ofDatagram(ByteBuffer.wrap(packet.getData()).position(packet.getLength()))
                .get(0);
    }
}
