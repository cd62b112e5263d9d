package org.tuneioc.emulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;
import org.tuneioc.emulator.StreamNode.Value;
import org.tuneioc.source.board.Registers;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * The files that stand for the device nodes. The registers, which the host opens first, appear last and whole. For the
 * card's thread, but for {@link #driverCounts}, against which this object's lock guards a change of the stream.
 */
final class Nodes implements AutoCloseable {
    private static final int TYPE_BITS = 0xF000;
    private static final int NAMED_PIPE = 0x1000;

    private final Path device;
    private final Path pipe;
    private final Path buffer;
    private final Path user;
    private final Path draft;
    private final RegisterFile registers;
    private final int bufferBytes;
    private final long readNanos;

    private @Nullable StreamNode stream;

    Nodes(Path directory, RegisterFile registers, int bufferBytes, long readNanos) throws IOException {
        this.registers = registers;
        this.bufferBytes = bufferBytes;
        this.readNanos = readNanos;
        device = directory.resolve(BoardEmulator.DEVICE);
        pipe = Path.of(device + "_c2h_0");
        buffer = Path.of(pipe + ".card");
        user = Path.of(device + "_user");
        draft = directory.resolve(".emulator-draft");
        if (foreign()) {
            throw new BadInputException(Words.printable(directory.toString()) + " holds " + BoardEmulator.DEVICE
                    + " nodes that no emulator made; name another directory");
        }
    }

    /** Null while the nodes are away. */
    @Nullable
    StreamNode stream() {
        return stream;
    }

    synchronized void plug() throws IOException {
        Files.deleteIfExists(user);
        stream = new StreamNode(device, bufferBytes);
        stream.set(Value.READ_NANOS, readNanos);
        stream.set(Value.WRITES_SERVED, 1);
        Files.deleteIfExists(draft);
        registers.create(draft);
        Files.move(draft, user, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Brings the registers up to date, and lets the host go on after a write. */
    void serveRegisters() {
        if (stream != null) {
            long writes = stream.get(Value.WRITES);
            registers.exchange();
            stream.set(Value.WRITES_SERVED, writes + 1);
        }
    }

    synchronized DriverCounts driverCounts() {
        return stream == null
                ? new DriverCounts(0, 0, false, false)
                : new DriverCounts(
                        stream.get(Value.READS),
                        stream.get(Value.ABORTS),
                        stream.get(Value.PENDING) != 0,
                        stream.get(Value.DAMAGED) != 0);
    }

    /** Takes the nodes away. They can be plugged in again. */
    @Override
    public synchronized void close() throws IOException {
        Files.deleteIfExists(user);
        Files.deleteIfExists(pipe);
        Files.deleteIfExists(buffer);
        registers.link(false);
        if (stream != null) {
            stream.close();
            stream = null;
        }
    }

    /** An emulator that was killed leaves its nodes behind, and only those may be replaced. */
    private boolean foreign() throws IOException {
        if (Files.exists(pipe, LinkOption.NOFOLLOW_LINKS)
                && ((int) Files.getAttribute(pipe, "unix:mode", LinkOption.NOFOLLOW_LINKS) & TYPE_BITS) != NAMED_PIPE) {
            return true;
        }
        if (!Files.exists(user, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        var file = Files.readAttributes(user, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return !file.isRegularFile() || file.size() != Registers.MAP_BYTES;
    }
}
