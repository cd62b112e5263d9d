package org.tuneioc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.AssignmentFile;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Installation;
import picocli.CommandLine.Option;

/** The flags that say what the settings are. */
final class ConfigurationOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "The configuration (default: config/sapt.conf).")
    private @Nullable Path file;

    @Option(
            names = "--set",
            paramLabel = "[X:|Y:]NAME=VALUE",
            description = "Sets a parameter or a configuration key; may be repeated.")
    private List<String> settings = new ArrayList<>();

    /** The defaults, overridden by the file. */
    Configuration fromFile() {
        Path chosen = file == null ? Installation.defaultConfiguration() : file;
        boolean optional = file == null && !Files.exists(chosen);
        return optional ? Configuration.DEFAULTS : Configuration.DEFAULTS.with(AssignmentFile.read(chosen));
    }

    List<Assignment> overrides() {
        return settings.stream().map(Assignment::parseFlag).toList();
    }
}
