package org.tuneioc.ioc;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.handoff.LockFile;
import org.tuneioc.text.BadInputException;

/**
 * The folder for saved settings, the put log and captures, locked against a second IOC.
 *
 * @param lock null if the default folder cannot be written; the IOC then runs without one
 */
record StateDirectory(Path path, @Nullable FileChannel lock) implements AutoCloseable {
    static StateDirectory open(Configuration configuration, Map<String, String> environment) {
        Optional<Path> chosen = configuration.path(Key.STATE_DIR);
        Path path = chosen.orElseGet(() -> standard(configuration.text(Key.PREFIX), environment))
                .toAbsolutePath();
        try {
            Files.createDirectories(path);
            FileChannel channel = LockFile.take(path.resolve("lock"))
                    .orElseThrow(
                            () -> new BadInputException(
                                    path
                                            + " is in use by another IOC; stop that one, or give this one its own --prefix and --state-dir"));
            return new StateDirectory(path, channel);
        } catch (IOException e) {
            if (chosen.isPresent()) {
                throw new BadInputException(
                        path + " cannot be the state folder (" + e
                                + "); give --state-dir a folder that this user can write",
                        e);
            }
            return new StateDirectory(path, null);
        }
    }

    boolean usable() {
        return lock != null;
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }

    private static Path standard(String prefix, Map<String, String> environment) {
        String home = environment.getOrDefault("HOME", System.getProperty("user.home", "/"));
        String base = environment.getOrDefault("XDG_STATE_HOME", "");
        String name = prefix.replaceFirst(":$", "").replaceAll("[^\\w-]", "_");
        return (base.isEmpty() ? Path.of(home, ".local", "state") : Path.of(base))
                .resolve("tune-ioc")
                .resolve(name.isEmpty() ? "_" : name);
    }
}
