package org.tuneioc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.tuneioc.text.BadInputException;

/** The value of {@code --report}. */
final class ReportFile {
    private ReportFile() {}

    /** Refuses it before any work is done. */
    static void check(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
            throw new BadInputException("--report " + file + " does not end in .html; name the page to write");
        }
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (Files.isDirectory(file) || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException(
                    "--report " + file + " cannot be written; name a file in a folder that exists and is writable");
        }
    }
}
