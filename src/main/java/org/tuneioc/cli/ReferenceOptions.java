package org.tuneioc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Shelf;
import org.tuneioc.autosave.FolderShelf;
import org.tuneioc.cycle.CycleOutputs;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;
import picocli.CommandLine.Option;

/** What a replay's cycles are compared with. */
final class ReferenceOptions {
    @Option(names = "--references", paramLabel = "DIR", description = "An IOC's saved references and targets.")
    private @Nullable Path references;

    @Option(
            names = "--target",
            paramLabel = "FILE",
            description = "This channel's target: CSV with t_s, q and perhaps kind.")
    private @Nullable Path target;

    Shelf shelf(Plane chosen) {
        if (references != null && !Files.isDirectory(references)) {
            throw new BadInputException(
                    "--references " + references + " is no folder; give a cycles-* folder of an IOC's state folder");
        }
        return new FolderShelf(
                references, target == null ? Map.of() : Map.of(chosen + CycleOutputs.TARGETS_FILE, target), message -> {
                    throw new BadInputException(message);
                });
    }
}
