package org.tuneioc.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.text.BadInputException;

class ServerNetworkTest {
    @Test
    void aBoardListensEverywhereOnTheStandardPorts() {
        ServerNetwork ca = ServerNetwork.parse(Protocol.CA, Map.of(), false);
        ServerNetwork pva = ServerNetwork.parse(Protocol.PVA, Map.of(), false);
        assertThat(List.of(ca.tcpPort(), ca.udpPort(), pva.tcpPort(), pva.udpPort()))
                .containsExactly(5064, 5064, 5075, 5076);
        assertThat(pva.interfaces()).containsExactly(Interfaces.ALL);
    }

    @Test
    void aSimulationStaysOnLoopbackWhateverTheClientsSearch() {
        ServerNetwork network = ServerNetwork.parse(Protocol.CA, Map.of("EPICS_CA_ADDR_LIST", "192.0.2.255"), true);
        assertThat(network.loopbackOnly()).isTrue();
        assertThat(network.beaconAddresses()).containsExactly(new InetSocketAddress("127.255.255.255", 5065));
    }

    @Test
    void serverVariablesWinOverThoseOfClients() {
        ServerNetwork network = ServerNetwork.parse(
                Protocol.PVA,
                Map.of(
                        "EPICS_PVAS_SERVER_PORT", "6000",
                        "EPICS_PVA_SERVER_PORT", "7000",
                        "EPICS_PVAS_BROADCAST_PORT", " ",
                        "EPICS_PVA_BROADCAST_PORT", "7001",
                        "EPICS_PVA_AUTO_ADDR_LIST", "no",
                        "EPICS_PVA_ADDR_LIST", "127.0.0.2  127.0.0.3:9000",
                        "EPICS_PVAS_BEACON_PERIOD", "0.5"),
                false);
        assertThat(List.of(network.tcpPort(), network.udpPort())).containsExactly(6000, 7001);
        assertThat(network.beaconPeriod()).hasMillis(500);
        assertThat(network.beaconAddresses())
                .containsExactly(new InetSocketAddress("127.0.0.2", 7001), new InetSocketAddress("127.0.0.3", 9000));
    }

    @Test
    void withTheAutomaticListOffAndNoAddressThereAreNoBeacons() {
        Map<String, String> environment = Map.of("EPICS_CAS_AUTO_BEACON_ADDR_LIST", "NO");
        assertThat(ServerNetwork.parse(Protocol.CA, environment, false).beaconAddresses())
                .isEmpty();
    }

    @Test
    void whatOnlyClientsUnderstandInTheirVariablesIsPassedOver() {
        Map<String, String> environment = Map.of(
                "EPICS_PVA_ADDR_LIST", "127.0.0.2@lo [ff02::42:1],1@::1 10.1 127.0.0.3:9000,255@127.0.0.1 127.0.0.4,1",
                "EPICS_PVA_AUTO_ADDR_LIST", "maybe",
                "EPICS_PVA_SERVER_PORT", "five",
                "EPICS_PVA_BEACON_PERIOD", "0");
        ServerNetwork network = ServerNetwork.parse(Protocol.PVA, environment, false);
        assertThat(network.beaconAddresses())
                .containsExactly(
                        new InetSocketAddress("127.0.0.2", 5076),
                        new InetSocketAddress("127.0.0.3", 9000),
                        new InetSocketAddress("127.0.0.4", 5076));
        assertThat(network.tcpPort()).isEqualTo(5075);
        assertThat(network.beaconPeriod()).hasSeconds(15);
    }

    @Test
    void channelAccessBeaconsDoNotFollowTheClientsLists() {
        Map<String, String> environment = Map.of("EPICS_CA_AUTO_ADDR_LIST", "NO", "EPICS_CA_ADDR_LIST", "127.0.0.2");
        assertThat(ServerNetwork.parse(Protocol.CA, environment, true).beaconAddresses())
                .containsExactly(new InetSocketAddress("127.255.255.255", 5065));
    }

    @Test
    void aClientWithTheAutomaticListOffAsksOnlyWhereItIsTold() {
        Map<String, String> environment = Map.of("EPICS_CA_AUTO_ADDR_LIST", "NO", "EPICS_CA_ADDR_LIST", "127.0.0.2");
        assertThat(ClientNetwork.parse(Protocol.CA, environment, true))
                .isEqualTo(new ClientNetwork(List.of(new InetSocketAddress("127.0.0.2", 5064)), List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "EPICS_PVAS_SERVER_PORT, 70000, is not a port",
        "EPICS_PVAS_BROADCAST_PORT, five, is not a port",
        "EPICS_PVAS_INTF_ADDR_LIST, 192.0.2.77, is not an address of this machine",
        "EPICS_PVAS_INTF_ADDR_LIST, 127.0.0.1:5075, names a port",
        "EPICS_PVAS_IGNORE_ADDR_LIST, 10.1, is not an IPv4 address",
        "EPICS_PVAS_BEACON_ADDR_LIST, ::1, is not an IPv4 address",
        "EPICS_PVAS_AUTO_BEACON_ADDR_LIST, maybe, neither YES nor NO",
        "EPICS_PVAS_BEACON_PERIOD, 0, is out of range"
    })
    void aBadValueIsRefusedByName(String name, String value, String reason) {
        assertThatThrownBy(() -> ServerNetwork.parse(Protocol.PVA, Map.of(name, value), true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, value, reason);
    }

    @Test
    void aSecondServerSharesTheSearchPortAndTakesAnotherTcpPort() {
        try (ServerSockets first = ServerSockets.open(ServerNetwork.isolated(Protocol.PVA))) {
            Map<String, String> same = Map.of(
                    "EPICS_PVAS_SERVER_PORT", Integer.toString(first.tcpPort()),
                    "EPICS_PVAS_BROADCAST_PORT", Integer.toString(first.udpPort()));
            try (ServerSockets second = ServerSockets.open(ServerNetwork.parse(Protocol.PVA, same, true))) {
                assertThat(second.udpPort()).isEqualTo(first.udpPort());
                assertThat(second.tcpPort()).isNotIn(0, first.tcpPort());
            }
        }
    }
}
