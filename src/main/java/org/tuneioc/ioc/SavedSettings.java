package org.tuneioc.ioc;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.autosave.Autosave;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.publish.LastError;
import org.tuneioc.publish.Records;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.records.SavedFields;
import org.tuneioc.text.BadInputException;

/** Joins the saved settings to the records: what is restored where, and which writes are kept. */
final class SavedSettings implements AutoCloseable {
    private final @Nullable Autosave autosave;
    private final Autosave.Status withoutAutosave;

    SavedSettings(Configuration configuration, StateDirectory state) {
        boolean wanted = configuration.isOn(Key.AUTOSAVE);
        autosave = wanted && state.usable() ? new Autosave(state.path()) : null;
        withoutAutosave = wanted
                ? new Autosave.Status(
                        Autosave.State.FAILING,
                        "settings are not saved, because " + state.path() + " cannot be written; give --state-dir")
                : new Autosave.Status(Autosave.State.OFF, "");
    }

    /** The saved values that are a layer of the configuration. */
    List<Assignment> settings() {
        return restored().filter(line -> !line.name().contains(".")).toList();
    }

    /** Sets the saved record fields. One that no longer fits the database is reported, and stays in the file. */
    void restoreFields(Records records, LastError lastError) {
        var fields = new SavedFields(records.database(), records.prefix());
        restored().filter(line -> line.name().contains(".")).forEach(line -> {
            try {
                fields.restore(line.name(), line.value());
            } catch (BadInputException e) {
                lastError.report(line.origin() + " was not restored: " + e.getMessage());
            }
        });
    }

    /** Notes a setting that a write has changed. */
    void put(String name, String value) {
        if (autosave != null) {
            autosave.put(name, value);
        }
    }

    /** Saves each write that was made, and the settings that it changed. */
    PvDirectory.Store store(Records records) {
        var fields = new SavedFields(records.database(), records.prefix());
        return pv -> {
            fields.save(pv, this::put);
            return autosave == null ? CompletableFuture.completedFuture(true) : autosave.startCommit();
        };
    }

    Autosave.Status status() {
        return autosave == null ? withoutAutosave : autosave.status();
    }

    @Override
    public void close() {
        if (autosave != null) {
            autosave.close();
        }
    }

    private Stream<Assignment> restored() {
        return autosave == null ? Stream.empty() : autosave.restored().stream();
    }
}
