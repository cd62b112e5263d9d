package org.tuneioc.ioc;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tuneioc.background.Backgrounds;
import org.tuneioc.background.GivenBackground;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.live.Controls;
import org.tuneioc.publish.SourcePvs;
import org.tuneioc.source.RecordingHints;

/** Where the background of the chosen source comes from, and where what is learned of that source is saved. */
record BackgroundFiles(Configuration configuration, ChosenSource source, StateDirectory state) {
    @Nullable
    Backgrounds given(RecordingHints hints, Controls controls) {
        boolean board = source.kind() == SourcePvs.Kind.BOARD;
        return GivenBackground.find(configuration, played())
                .map(given ->
                        given.load(source.live().info(), board, hints, configuration.machine(), controls::settings))
                .orElse(null);
    }

    /** Each source has its own, so that a trial with the model or a recording leaves the board's alone. */
    @Nullable
    Path saved() {
        if (!state.usable() || !configuration.isOn(Key.AUTOSAVE)) {
            return null;
        }
        return state.path().resolve("background-" + sourceName() + ".json");
    }

    /** The folder of the source's references and targets. */
    @Nullable
    Path cycles() {
        return state.usable() ? state.path().resolve("cycles-" + sourceName()) : null;
    }

    private String sourceName() {
        String scheme = configuration.text(Key.SOURCE).split(":", 2)[0].toLowerCase(Locale.ROOT);
        String which = played().map(file -> "-"
                        + Integer.toHexString(
                                file.toAbsolutePath().normalize().toString().hashCode()))
                .orElse("");
        return scheme + which;
    }

    private Optional<Path> played() {
        return source.kind() == SourcePvs.Kind.RECORDING
                ? Optional.of(configuration.resolve(
                        Key.SOURCE, configuration.text(Key.SOURCE).split(":", 2)[1]))
                : Optional.empty();
    }
}
