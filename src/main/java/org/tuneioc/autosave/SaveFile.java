package org.tuneioc.autosave;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.AssignmentFile;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;

/** The file of saved settings: the configuration's syntax, closed by a checksum of its assignments. */
final class SaveFile {
    private static final String CHECKSUM = "CHECKSUM";
    private static final String UNCHECKED = "none";

    /** The file is not what the IOC wrote. */
    static final class DamagedException extends Exception {
        private static final long serialVersionUID = 1L;

        DamagedException(@Nullable String message) {
            super(message);
        }
    }

    private SaveFile() {}

    /** Throws {@link BadInputException} for a file that is intact but unreadable, or of a later format. */
    static List<Assignment> read(Path file) throws DamagedException {
        Map<String, Assignment> lines;
        try {
            lines = AssignmentFile.parse(file);
        } catch (BadInputException e) {
            if (e.getCause() instanceof AccessDeniedException) {
                throw e;
            }
            throw new DamagedException(e.getMessage());
        }
        Assignment checksum = lines.remove(CHECKSUM);
        Assignment version = lines.get(AssignmentFile.VERSION_KEY);
        if (checksum == null || version == null) {
            throw new DamagedException(file + ": it is cut short");
        }
        var values = new LinkedHashMap<String, String>();
        lines.values().forEach(line -> values.put(line.name(), line.value()));
        if (!checksum.value().equalsIgnoreCase(UNCHECKED) && !checksum.value().equalsIgnoreCase(checksum(values))) {
            throw new DamagedException(file + ": its checksum is wrong");
        }
        AssignmentFile.checkVersion(version);
        lines.remove(AssignmentFile.VERSION_KEY);
        return List.copyOf(lines.values());
    }

    static void write(Path file, Map<String, String> settings) throws IOException {
        var values = new LinkedHashMap<String, String>();
        values.put(AssignmentFile.VERSION_KEY, Integer.toString(AssignmentFile.VERSION));
        values.putAll(settings);
        String text = "# What operators wrote to tune-ioc. To edit it, stop the IOC and set " + CHECKSUM + " = "
                + UNCHECKED + ".\n" + lines(values) + CHECKSUM + " = " + checksum(values) + "\n";
        TextFiles.replace(file, text);
    }

    private static String lines(Map<String, String> values) {
        var text = new StringBuilder();
        values.forEach(
                (name, value) -> text.append(name).append(" = ").append(value).append('\n'));
        return text.toString();
    }

    private static String checksum(Map<String, String> values) {
        var crc = new CRC32();
        crc.update(lines(values).getBytes(StandardCharsets.UTF_8));
        return String.format(Locale.ROOT, "%08x", crc.getValue());
    }
}
