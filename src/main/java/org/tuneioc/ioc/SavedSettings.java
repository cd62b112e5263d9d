package org.tuneioc.ioc;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.autosave.Autosave;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.publish.LastError;
import org.tuneioc.publish.Records;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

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
        restored().filter(line -> line.name().contains(".")).forEach(line -> {
            try {
                Pv field = records.database().find(records.prefix() + line.name());
                if (field == null) {
                    throw new BadInputException("the database has no " + Words.quote(line.name()));
                }
                records.database().write(field, new Value.Text(line.value()));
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

    /** After each write that was made. */
    void written(Pv pv, String prefix) {
        if (autosave == null) {
            return;
        }
        if (!(pv instanceof PvRecord) && pv.name().startsWith(prefix)) {
            autosave.put(pv.name().substring(prefix.length()), pv.read().value().show());
        }
        autosave.commit();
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
