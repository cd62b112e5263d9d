package org.tuneioc.handoff;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Keeps a folder to one owner. The lock ends when its channel is closed, or with the process. */
public final class LockFile {
    private LockFile() {}

    /** Creates the file if need be. Empty if it is locked already, by this process or another. */
    public static Optional<FileChannel> take(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean taken = false;
        try {
            taken = channel.tryLock() != null;
            return taken ? Optional.of(channel) : Optional.empty();
        } catch (OverlappingFileLockException heldHere) {
            return Optional.empty();
        } finally {
            if (!taken) {
                channel.close();
            }
        }
    }
}
