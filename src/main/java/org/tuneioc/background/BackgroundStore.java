package org.tuneioc.background;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.tuneioc.handoff.Threads;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;

/** The background's file in the state folder. It is written on a thread of its own, so a slow disk delays nothing. */
final class BackgroundStore implements AutoCloseable {
    private final Path file;
    private final Consumer<String> report;
    private final ExecutorService saver = Executors.newSingleThreadExecutor(Threads.daemon("background"));
    private final AtomicInteger saves = new AtomicInteger();
    private volatile boolean failing;
    private boolean damaged;

    BackgroundStore(Path file, Consumer<String> report) {
        this.file = file;
        this.report = report;
    }

    /** At start. A damaged file is reported and moved aside; one of a later format throws {@link BadInputException}. */
    Optional<Backgrounds> restore() {
        try {
            return Files.exists(file) ? Optional.of(BackgroundFile.read(file)) : Optional.empty();
        } catch (BackgroundFile.DamagedException damage) {
            damaged = true;
            Path aside = TextFiles.aside(file, "damaged", Instant.now());
            try {
                Files.move(file, aside);
            } catch (IOException e) {
                throw new BadInputException(
                        file + " is damaged, and cannot be moved aside; make its folder writable", e);
            }
            report.accept("the saved background was dropped: " + damage.getMessage() + " (kept as " + aside
                    + "); learn a new one");
            return Optional.empty();
        }
    }

    boolean wasDamaged() {
        return damaged;
    }

    boolean isFailing() {
        return failing;
    }

    /** A save that still waits when the next is asked for is left out. */
    void save(Backgrounds backgrounds) {
        int number = saves.incrementAndGet();
        saver.execute(() -> {
            if (number == saves.get()) {
                failing = !write(file, backgrounds);
            }
        });
    }

    /** Keeps a background that is no longer in force under another name, and returns that. */
    Path setAside(Backgrounds backgrounds) {
        Path aside = TextFiles.aside(file, "dropped", Instant.now());
        Path named = aside.resolveSibling(aside.getFileName() + ".json");
        saver.execute(() -> write(named, backgrounds));
        return named;
    }

    private boolean write(Path path, Backgrounds backgrounds) {
        try {
            BackgroundFile.write(path, backgrounds);
            return true;
        } catch (IOException e) {
            report.accept("the background cannot be saved in " + path + " (" + e + "); check the disk and its rights");
            return false;
        }
    }

    @Override
    public void close() {
        saver.shutdown();
        try {
            saver.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
