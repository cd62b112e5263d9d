package org.tuneioc.emulator;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Steers the emulator that runs in a directory, from any process. Each order returns its counts at that moment. */
public final class EmulatorControl {
    private static final int LONGEST_ANSWER = 1000;

    private final Path directory;

    public EmulatorControl(Path directory) {
        this.directory = directory;
    }

    /** As {@link BoardEmulator#inject}. */
    public EmulatorCounts inject(Fault fault, double seconds) {
        return order(fault.word() + ":" + seconds);
    }

    public EmulatorCounts clear() {
        return order(ControlServer.CLEAR);
    }

    public EmulatorCounts counts() {
        return order(ControlServer.STATUS);
    }

    /** {@code FAULT[:SECONDS]}, {@code clear} or {@code status}. Throws {@link BadInputException} if it is refused. */
    public EmulatorCounts order(String order) {
        try (SocketChannel socket =
                SocketChannel.open(UnixDomainSocketAddress.of(directory.resolve(ControlServer.SOCKET)))) {
            socket.write(StandardCharsets.UTF_8.encode(order.substring(0, Math.min(order.length(), 60))));
            socket.shutdownOutput();
            byte[] answer = Channels.newInputStream(socket).readNBytes(LONGEST_ANSWER);
            return EmulatorCounts.parse(new String(answer, StandardCharsets.UTF_8).strip());
        } catch (IOException e) {
            throw new BadInputException(
                    "no emulator answers in " + Words.printable(directory.toString()) + " (" + e.getMessage()
                            + "); start one there with emulate-board",
                    e);
        }
    }
}
