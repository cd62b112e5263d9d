package org.tuneioc.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Key;
import picocli.CommandLine.Option;

/** The flag for the key BACKGROUND. */
final class BackgroundOption {
    @Option(
            names = "--background",
            paramLabel = "FILE|none",
            description = "A recording of the empty ring, or a saved background (default: a capture's own).")
    private @Nullable String file;

    List<Assignment> addedTo(List<Assignment> overrides) {
        Stream<Assignment> own =
                Stream.ofNullable(file).map(name -> Assignment.of("--background", Key.BACKGROUND.name(), name));
        return Stream.concat(overrides.stream(), own).toList();
    }
}
