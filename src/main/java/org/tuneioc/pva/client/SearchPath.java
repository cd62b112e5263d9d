package org.tuneioc.pva.client;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.net.ClientNetwork;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.Variable;

/** Where a client asks for names: by datagram at {@code addresses}, and over TCP at {@code servers}. */
public record SearchPath(List<InetSocketAddress> addresses, List<InetSocketAddress> servers) {
    /**
     * The flags if one is set, else the {@code EPICS_PVA_*} variables, else loopback. Unlike other clients, this one
     * broadcasts only when told to. A bad flag is a {@link BadInputException}.
     */
    public static SearchPath of(Map<String, String> environment, Variable addressFlag, Variable serverFlag) {
        ClientNetwork network = addressFlag.isSet() || serverFlag.isSet()
                ? ClientNetwork.of(Protocol.PVA, environment, addressFlag, serverFlag)
                : ClientNetwork.parse(Protocol.PVA, environment, false);
        return new SearchPath(network.addresses(), network.servers());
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
