package org.tuneioc.pva.client;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.Variable;

/** Where a client asks for names: by datagram at {@code addresses}, and over TCP at {@code servers}. */
public record SearchPath(List<InetSocketAddress> addresses, List<InetSocketAddress> servers) {
    /**
     * The flags if one is set, else the {@code EPICS_PVA_*} variables, else loopback. Unlike other clients, this one
     * broadcasts only when told to. A bad value is a {@link BadInputException}.
     */
    public static SearchPath of(Map<String, String> environment, Variable addressFlag, Variable serverFlag) {
        int udpPort = Variable.first(environment, "EPICS_PVA_BROADCAST_PORT").port(Protocol.PVA.standardBeaconPort());
        int tcpPort = Variable.first(environment, "EPICS_PVA_SERVER_PORT").port(Protocol.PVA.standardTcpPort());
        if (addressFlag.isSet() || serverFlag.isSet()) {
            return new SearchPath(addressFlag.addresses(udpPort), serverFlag.addresses(tcpPort));
        }
        List<InetSocketAddress> addresses = new ArrayList<>(
                Variable.first(environment, "EPICS_PVA_ADDR_LIST").addresses(udpPort));
        List<InetSocketAddress> servers =
                Variable.first(environment, "EPICS_PVA_NAME_SERVERS").addresses(tcpPort);
        boolean automatic =
                Variable.first(environment, "EPICS_PVA_AUTO_ADDR_LIST").yes(false);
        if (automatic || (addresses.isEmpty() && servers.isEmpty())) {
            addresses.add(new InetSocketAddress(Interfaces.LOOPBACK, udpPort));
        }
        if (automatic) {
            Interfaces.broadcastAddresses(Interfaces.ALL)
                    .forEach(broadcast -> addresses.add(new InetSocketAddress(broadcast, udpPort)));
        }
        return new SearchPath(List.copyOf(addresses), servers);
    }

    static String show(InetSocketAddress address) {
        return address.getHostString() + ":" + address.getPort();
    }

    @Override
    public String toString() {
        return Stream.concat(
                        addresses.stream().map(address -> "UDP " + show(address)),
                        servers.stream().map(server -> "TCP " + show(server)))
                .collect(Collectors.joining(", "));
    }
}
