package org.tuneioc.ca.client;

import com.cosylab.epics.caj.CAJContext;
import gov.aps.jca.CAException;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.tuneioc.Internal;

/**
 * JCA asks for any UDP port with address reuse on, so the kernel may give it one that another socket has. That socket
 * can then get every answer to its searches, and it never finds a PV.
 */
@Internal
public final class SearchPort {
    private static final int ATTEMPTS = 20;
    private static final List<Path> TABLES = List.of(Path.of("/proc/net/udp"), Path.of("/proc/net/udp6"));

    private SearchPort() {}

    /** Starts contexts until one has a port to itself. */
    public static CAJContext startAlone(Supplier<CAJContext> contexts) throws CAException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            CAJContext context = contexts.get();
            context.initialize();
            try {
                if (claim(context.getBroadcastTransport().getChannel())) {
                    return context;
                }
            } catch (IOException e) {
                context.dispose();
                throw new CAException("its UDP port cannot be checked", e);
            }
            context.dispose();
        }
        throw new CAException("each of " + ATTEMPTS + " UDP ports was another socket's too");
    }

    /** Keeps later sockets off this one's port, and says whether no earlier one is on it. */
    public static boolean claim(DatagramChannel socket) throws IOException {
        socket.setOption(StandardSocketOptions.SO_REUSEADDR, false);
        return socketsOn(socket.socket().getLocalPort()) <= 1;
    }

    /** 0 where the kernel does not tell. */
    private static long socketsOn(int port) throws IOException {
        String ending = String.format(":%04X", port);
        long count = 0;
        for (Path table : TABLES) {
            if (Files.isReadable(table)) {
                count += Files.readAllLines(table).stream()
                        .filter(row -> row.strip().split(" +", 3)[1].endsWith(ending))
                        .count();
            }
        }
        return count;
    }
}
