package org.tuneioc.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tuneioc.Internal;

/** Where a client asks for names: by datagram at {@code addresses}, and over TCP at {@code servers}. */
@Internal
public record ClientNetwork(List<InetSocketAddress> addresses, List<InetSocketAddress> servers) {
    /** Reads {@code EPICS_CA_*} or {@code EPICS_PVA_*}. With no list and no broadcast, this machine alone is asked. */
    public static ClientNetwork parse(Protocol protocol, Map<String, String> environment, boolean automaticByDefault) {
        ClientNetwork listed = of(
                protocol,
                environment,
                variable(protocol, environment, "ADDR_LIST"),
                variable(protocol, environment, "NAME_SERVERS"));
        boolean automatic = variable(protocol, environment, "AUTO_ADDR_LIST").yes(automaticByDefault);
        if (!automatic && !(listed.addresses.isEmpty() && listed.servers.isEmpty())) {
            return listed;
        }
        int port = searchPort(protocol, environment);
        var addresses = new ArrayList<>(listed.addresses);
        var broadcasts = automatic ? Interfaces.broadcastAddresses(Interfaces.ALL) : List.<InetAddress>of();
        // A Channel Access client that finds one server at two addresses takes it for two.
        if (protocol == Protocol.PVA || broadcasts.isEmpty()) {
            addresses.add(new InetSocketAddress(Interfaces.LOOPBACK, port));
        }
        broadcasts.forEach(broadcast -> addresses.add(new InetSocketAddress(broadcast, port)));
        return new ClientNetwork(List.copyOf(addresses), listed.servers);
    }

    /** Just these, on the environment's ports where they name none. */
    public static ClientNetwork of(
            Protocol protocol, Map<String, String> environment, Variable addresses, Variable servers) {
        return new ClientNetwork(
                addresses.addresses(searchPort(protocol, environment)),
                servers.addresses(variable(protocol, environment, "SERVER_PORT").port(protocol.standardTcpPort())));
    }

    private static int searchPort(Protocol protocol, Map<String, String> environment) {
        return protocol == Protocol.CA
                ? variable(protocol, environment, "SERVER_PORT").port(protocol.standardTcpPort())
                : variable(protocol, environment, "BROADCAST_PORT").port(protocol.standardBeaconPort());
    }

    private static Variable variable(Protocol protocol, Map<String, String> environment, String suffix) {
        return Variable.first(environment, protocol.clientVariable(suffix));
    }
}
