package org.tuneioc.emulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;
import org.tuneioc.source.board.Registers;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The files that stand for the device nodes. Each appears whole, by a rename, and none is ever cut short. */
final class Nodes implements AutoCloseable {
    private static final int TYPE_BITS = 0xF000;
    private static final int NAMED_PIPE = 0x1000;

    private final Path stream;
    private final Path user;
    private final Path errno;
    private final Path draft;
    private final RegisterFile registers;

    private @Nullable Fifo fifo;

    Nodes(Path directory, RegisterFile registers) throws IOException {
        this.registers = registers;
        stream = directory.resolve(BoardEmulator.DEVICE + "_c2h_0");
        user = directory.resolve(BoardEmulator.DEVICE + "_user");
        errno = directory.resolve(BoardEmulator.DEVICE + "_c2h_0.errno");
        draft = directory.resolve(".emulator-draft");
        if (foreign()) {
            throw new BadInputException(Words.printable(directory.toString()) + " holds " + BoardEmulator.DEVICE
                    + " nodes that no emulator made; name another directory");
        }
    }

    /** Null while the nodes are away. */
    @Nullable
    Fifo fifo() {
        return fifo;
    }

    void plug() throws IOException {
        Files.deleteIfExists(errno);
        renewStream();
        registers.create(draft);
        Files.move(draft, user, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Ends the stream that the host has open, with a note for the preloaded library, and offers a new one. */
    void failRead(int number) throws IOException {
        Files.writeString(errno, Integer.toString(number));
        renewStream();
    }

    /** Takes the nodes away. They can be plugged in again. */
    @Override
    public void close() throws IOException {
        Files.deleteIfExists(user);
        Files.deleteIfExists(stream);
        Files.deleteIfExists(errno);
        registers.link(false);
        replaceFifo(null);
    }

    private void renewStream() throws IOException {
        Files.deleteIfExists(draft);
        var next = new Fifo(draft);
        try {
            Files.move(draft, stream, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            replaceFifo(next);
        }
    }

    private void replaceFifo(@Nullable Fifo next) {
        if (fifo != null) {
            fifo.close();
        }
        fifo = next;
    }

    /** An emulator that was killed leaves its nodes behind, and only those may be replaced. */
    private boolean foreign() throws IOException {
        if (Files.exists(stream, LinkOption.NOFOLLOW_LINKS)
                && ((int) Files.getAttribute(stream, "unix:mode", LinkOption.NOFOLLOW_LINKS) & TYPE_BITS)
                        != NAMED_PIPE) {
            return true;
        }
        if (!Files.exists(user, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        var file = Files.readAttributes(user, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return !file.isRegularFile() || file.size() != Registers.MAP_BYTES;
    }
}
