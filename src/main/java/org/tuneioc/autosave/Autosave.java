package org.tuneioc.autosave;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Assignment;
import org.tuneioc.handoff.Threads;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;

/** Restores the saved settings, and saves each change at once, on a thread of its own. */
public final class Autosave implements AutoCloseable {
    /** The order is the AUTOSAVE_STATE PV's. */
    public enum State {
        SAVED,
        OFF,
        DAMAGED,
        FAILING
    }

    /** The message is empty unless something is wrong. */
    public record Status(State state, String message) {}

    /** A write is answered after its save, or after this long if the disk is slow. */
    private static final long PATIENCE_MS = 300;

    private static final long RETRY_S = 2;

    private final Path file;
    private final Path backup;
    private final List<Assignment> restored;
    private final ScheduledExecutorService saver =
            Executors.newSingleThreadScheduledExecutor(Threads.daemon("autosave"));

    /** Guards itself, {@link #changes} and {@link #waiting}. */
    private final Map<String, String> settings = new TreeMap<>();

    private long changes;
    private long committedChanges;
    private @Nullable CompletableFuture<?> waiting;
    private volatile long savedChanges;
    private volatile Status status = new Status(State.SAVED, "");

    /** Reads what was saved in the folder. A damaged file is moved aside, and its backup takes its place. */
    public Autosave(Path directory) {
        file = directory.resolve("settings.sav");
        backup = directory.resolve("settings.sav.bak");
        var problems = new ArrayList<String>();
        Optional<List<Assignment>> first = tryRead(file, problems);
        // A missing file means a fresh start: deleting it is how one returns to the configuration.
        Optional<List<Assignment>> usable = problems.isEmpty() ? first : tryRead(backup, problems);
        restored = usable.orElse(List.of());
        restored.forEach(line -> settings.put(line.name().toUpperCase(Locale.ROOT), line.value()));
        if (!problems.isEmpty()) {
            String outcome =
                    usable.isPresent() ? "the last good copy was restored" : "the configuration's values apply";
            changes++;
            save();
            if (status.state() == State.SAVED) {
                status = new Status(
                        State.DAMAGED,
                        "saved settings were damaged, and " + outcome + ": " + String.join("; ", problems));
            }
        }
        var unused = saver.scheduleWithFixedDelay(this::save, RETRY_S, RETRY_S, TimeUnit.SECONDS);
    }

    /** What was in the file at start. A name with a dot is a record's field; any other is a setting's. */
    public List<Assignment> restored() {
        return restored;
    }

    public Status status() {
        return status;
    }

    /** Notes a value for the next {@link #commit}. */
    public void put(String name, String value) {
        synchronized (settings) {
            settings.put(name.toUpperCase(Locale.ROOT), value);
            changes++;
        }
    }

    /** Saves what has been put, waiting a moment for the disk. With nothing new it returns at once. */
    public void commit() {
        startCommit().join();
    }

    /** Like {@link #commit}, but the wait is left to the caller. The result never fails. */
    public CompletableFuture<?> startCommit() {
        synchronized (settings) {
            if (changes == committedChanges || saver.isShutdown()) {
                return CompletableFuture.completedFuture(true);
            }
            committedChanges = changes;
            if (waiting == null) {
                waiting = CompletableFuture.runAsync(this::save, saver);
            }
            return waiting.handle((done, failure) -> true).completeOnTimeout(false, PATIENCE_MS, TimeUnit.MILLISECONDS);
        }
    }

    private void save() {
        Map<String, String> snapshot;
        long upTo;
        synchronized (settings) {
            waiting = null;
            if (changes == savedChanges) {
                return;
            }
            snapshot = new TreeMap<>(settings);
            upTo = changes;
        }
        try {
            SaveFile.write(file, snapshot);
            SaveFile.write(backup, snapshot);
            savedChanges = upTo;
            status = new Status(State.SAVED, "");
        } catch (IOException e) {
            status = new Status(
                    State.FAILING,
                    "settings cannot be saved in " + file + " (" + e + "); check the disk and its rights");
        }
    }

    private static Optional<List<Assignment>> tryRead(Path path, List<String> problems) {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        try {
            return Optional.of(SaveFile.read(path));
        } catch (SaveFile.DamagedException damage) {
            Path aside = TextFiles.aside(path, "damaged", Instant.now());
            try {
                Files.move(path, aside);
            } catch (IOException e) {
                throw new BadInputException(
                        damage.getMessage() + ", and it cannot be moved aside; make its folder writable", e);
            }
            problems.add(damage.getMessage() + " (kept as " + aside.getFileName() + ")");
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        synchronized (settings) {
            committedChanges = savedChanges;
        }
        commit();
        synchronized (settings) {
            saver.shutdown();
        }
    }
}
