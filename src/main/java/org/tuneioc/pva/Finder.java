package org.tuneioc.pva;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tuneioc.net.Interfaces;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.pva.wire.Search;
import org.tuneioc.pva.wire.SearchReply;
import org.tuneioc.records.PvDirectory;

/** Words what the server says about itself: answers to searches, and beacons. */
final class Finder {
    private final PvDirectory directory;
    private final Set<InetAddress> ignored;
    private final int tcpPort;

    /** New at each start, which is how clients notice a restart. */
    private final byte[] guid = new byte[SearchReply.GUID_BYTES];

    Finder(PvDirectory directory, Set<InetAddress> ignored, int tcpPort) {
        this.directory = directory;
        this.ignored = ignored;
        this.tcpPort = tcpPort;
        new SecureRandom().nextBytes(guid);
    }

    /** {@code local} is where the client should connect; 0.0.0.0 stands for wherever the answer comes from. */
    Optional<byte[]> answer(Search search, InetAddress sender, InetAddress local) {
        if (ignored.contains(sender)
                || ignored.contains(search.replyTo().getAddress())
                || !(search.protocols().isEmpty() || search.protocols().contains(Search.TCP))) {
            return Optional.empty();
        }
        List<Integer> found = search.names().entrySet().stream()
                .filter(name -> directory.find(name.getValue()) != null)
                .map(Map.Entry::getKey)
                .toList();
        if (found.isEmpty() && !search.replyRequired() && !search.names().isEmpty()) {
            return Optional.empty();
        }
        List<Integer> ids = found.isEmpty() ? List.copyOf(search.names().keySet()) : found;
        var server = new InetSocketAddress(local, tcpPort);
        return Optional.of(new SearchReply(search.sequence(), server, !found.isEmpty(), ids).encode(guid));
    }

    byte[] beacon(int sequence) {
        return MessageBuilder.fromServer(Commands.BEACON)
                .bytes(guid)
                .int8(0) // flags
                .int8(sequence)
                .int16(0) // changes to the list of PVs
                .endpoint(new InetSocketAddress(Interfaces.ALL, tcpPort))
                .string(Search.TCP)
                .int8(-1) // no status
                .build();
    }
}
