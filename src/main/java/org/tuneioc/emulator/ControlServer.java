package org.tuneioc.emulator;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.handoff.Threads;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Takes one order per connection on a Unix socket in the emulator's directory, and answers with the counts. */
final class ControlServer implements AutoCloseable {
    static final String SOCKET = "control";
    static final String STATUS = "status";
    static final String CLEAR = "clear";

    private static final Logger LOG = LogManager.getLogger(ControlServer.class);
    private static final int LONGEST_ORDER = 200;

    private final Path path;
    private final Faults faults;
    private final Supplier<EmulatorCounts> counts;
    private final @Nullable ServerSocketChannel server;

    ControlServer(Path directory, Faults faults, Supplier<EmulatorCounts> counts) {
        this.path = directory.resolve(SOCKET);
        this.faults = faults;
        this.counts = counts;
        server = listen();
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            server.close();
            Files.deleteIfExists(path);
        }
    }

    private @Nullable ServerSocketChannel listen() {
        try {
            if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
                Files.deleteIfExists(path);
            }
            ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            try {
                channel.bind(UnixDomainSocketAddress.of(path));
            } catch (IOException e) {
                channel.close();
                throw e;
            }
            Threads.daemon("emulator-control").newThread(() -> serve(channel)).start();
            return channel;
        } catch (IOException e) {
            LOG.warn(
                    "No faults can be injected, for want of the socket {} ({}); use an empty directory with a short path",
                    Words.printable(path.toString()),
                    e.getMessage());
            return null;
        }
    }

    private void serve(ServerSocketChannel channel) {
        while (channel.isOpen()) {
            try (SocketChannel client = channel.accept()) {
                byte[] order = Channels.newInputStream(client).readNBytes(LONGEST_ORDER);
                client.write(StandardCharsets.UTF_8.encode(obey(new String(order, StandardCharsets.UTF_8)) + "\n"));
            } catch (IOException e) {
                LOG.debug("A control connection ended early", e);
            }
        }
    }

    private String obey(String order) {
        String text = order.strip();
        try {
            if (text.equalsIgnoreCase(CLEAR)) {
                faults.clear();
            } else if (!text.equalsIgnoreCase(STATUS)) {
                Injection injection = Injection.parse(text);
                faults.inject(injection.fault(), injection.seconds());
            }
            return counts.get().line();
        } catch (BadInputException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
