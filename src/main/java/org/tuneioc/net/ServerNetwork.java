package org.tuneioc.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where one protocol's server listens and sends its beacons.
 *
 * @param interfaces never empty; {@link Interfaces#ALL} alone for every interface
 * @param ignored hosts whose searches get no answer
 * @param tcpPort the port to try first; 0 picks a free one
 * @param udpPort for searches; 0 picks a free one
 * @param beaconAddresses explicit and automatic ones together; if it is empty, no beacon is sent
 */
public record ServerNetwork(
        Protocol protocol,
        List<InetAddress> interfaces,
        Set<InetAddress> ignored,
        int tcpPort,
        int udpPort,
        List<InetSocketAddress> beaconAddresses,
        Duration beaconPeriod) {
    private static final double STANDARD_BEACON_SECONDS = 15;

    /**
     * Reads {@code EPICS_CAS_*} or {@code EPICS_PVAS_*}, falling back on the clients' variables as a C IOC does. Throws
     * {@link BadInputException} for a bad value of a server's variable.
     *
     * @param loopbackByDefault whether no configured interface means loopback, rather than all of them
     */
    public static ServerNetwork parse(Protocol protocol, Map<String, String> environment, boolean loopbackByDefault) {
        var variables = new Variables(protocol, environment);
        int tcpPort = variables.get("SERVER_PORT", "SERVER_PORT").port(protocol.standardTcpPort());
        int beaconPort = (protocol == Protocol.CA
                        ? variables.get("BEACON_PORT", "REPEATER_PORT")
                        : variables.get("BROADCAST_PORT", "BROADCAST_PORT"))
                .port(protocol.standardBeaconPort());
        List<InetAddress> interfaces = interfaces(variables.get("INTF_ADDR_LIST"), loopbackByDefault);
        return new ServerNetwork(
                protocol,
                interfaces,
                Set.copyOf(hosts(variables.get("IGNORE_ADDR_LIST"))),
                tcpPort,
                protocol == Protocol.CA ? tcpPort : beaconPort,
                beaconAddresses(variables, interfaces, beaconPort),
                variables.get("BEACON_PERIOD", "BEACON_PERIOD").period(STANDARD_BEACON_SECONDS));
    }

    /** Loopback, free ports and no beacons: a server that only those who are told its ports can find. */
    public static ServerNetwork isolated(Protocol protocol) {
        return new ServerNetwork(
                protocol, List.of(Interfaces.LOOPBACK), Set.of(), 0, 0, List.of(), Duration.ofSeconds(15));
    }

    public boolean loopbackOnly() {
        return interfaces.stream().allMatch(InetAddress::isLoopbackAddress);
    }

    private static List<InetAddress> interfaces(Variable variable, boolean loopbackByDefault) {
        List<InetAddress> listed = hosts(variable);
        if (listed.isEmpty()) {
            return List.of(loopbackByDefault ? Interfaces.LOOPBACK : Interfaces.ALL);
        }
        List<InetAddress> local = Interfaces.localAddresses();
        for (InetAddress address : listed) {
            if (!address.isAnyLocalAddress() && !address.isLoopbackAddress() && !local.contains(address)) {
                throw variable.refusal(
                        address.getHostAddress(),
                        "is not an address of this machine; choose from "
                                + local.stream()
                                        .map(InetAddress::getHostAddress)
                                        .toList() + ", or 0.0.0.0 for all");
            }
        }
        return listed.contains(Interfaces.ALL) ? List.of(Interfaces.ALL) : listed;
    }

    private static List<InetAddress> hosts(Variable variable) {
        List<InetSocketAddress> addresses = variable.addresses(0);
        if (addresses.stream().anyMatch(address -> address.getPort() != 0)) {
            throw variable.refusal(variable.text(), "names a port; list addresses only");
        }
        return addresses.stream().map(InetSocketAddress::getAddress).toList();
    }

    private static List<InetSocketAddress> beaconAddresses(
            Variables variables, List<InetAddress> interfaces, int port) {
        var addresses = new LinkedHashSet<>(
                variables.beaconList("BEACON_ADDR_LIST", "ADDR_LIST").addresses(port));
        if (variables.beaconList("AUTO_BEACON_ADDR_LIST", "AUTO_ADDR_LIST").yes(true)) {
            for (InetAddress local : interfaces) {
                Interfaces.broadcastAddresses(local)
                        .forEach(broadcast -> addresses.add(new InetSocketAddress(broadcast, port)));
            }
        }
        // Nobody on another host could connect, so nobody there is told.
        boolean confined = interfaces.stream().allMatch(InetAddress::isLoopbackAddress);
        return addresses.stream()
                .filter(address -> address.getPort() != 0)
                .filter(address -> !confined || address.getAddress().isLoopbackAddress())
                .toList();
    }

    private record Variables(Protocol protocol, Map<String, String> environment) {
        Variable get(String serverSuffix) {
            return Variable.first(environment, protocol.serverVariable(serverSuffix));
        }

        /** A C IOC's Channel Access server does not send its beacons where clients search. */
        Variable beaconList(String serverSuffix, String clientSuffix) {
            return protocol == Protocol.CA ? get(serverSuffix) : get(serverSuffix, clientSuffix);
        }

        Variable get(String serverSuffix, String clientSuffix) {
            return Variable.first(
                    environment, protocol.serverVariable(serverSuffix), protocol.clientVariable(clientSuffix));
        }
    }
}
