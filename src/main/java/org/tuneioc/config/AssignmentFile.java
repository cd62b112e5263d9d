package org.tuneioc.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.TextFiles;
import org.tuneioc.text.Words;

/** Reads a file of {@code NAME = value} lines with {@code #} comments: the configuration, or the saved settings. */
public final class AssignmentFile {
    public static final String VERSION_KEY = "FORMAT_VERSION";
    public static final int VERSION = 1;

    private static final Pattern LINE =
            Pattern.compile("([^=#]+)=\\s*+(?:\"([^\"]*)\"|'([^']*)'|((?![\"'])(?:[^#]|(?<=\\S)#)*+))\\s*(?:#.*)?");
    private static final int LONGEST_LINE = 1000;

    private AssignmentFile() {}

    /** Its assignments, without the version. A file that gives no version is of version 1. */
    public static List<Assignment> read(Path file) {
        Map<String, Assignment> assignments = parse(file);
        if (assignments.isEmpty()) {
            throw new BadInputException(file + ": it has no settings; restore it, or write " + VERSION_KEY + " = "
                    + VERSION + " in it to run with the defaults");
        }
        Assignment version = assignments.remove(VERSION_KEY);
        if (version != null) {
            checkVersion(version);
        }
        return List.copyOf(assignments.values());
    }

    public static void checkVersion(Assignment version) {
        if (version.check(() -> Numbers.parse(VERSION_KEY, version.value())) != VERSION) {
            throw new BadInputException(version.origin() + ": format version " + Words.quote(version.value())
                    + " is not known to this release, which reads version " + VERSION + "; upgrade tune-ioc");
        }
    }

    /** Every line's assignment, in order, under its name in capitals. */
    public static Map<String, Assignment> parse(Path file) {
        var assignments = new LinkedHashMap<String, Assignment>();
        Path directory = file.toAbsolutePath().resolveSibling("");
        int number = 0;
        for (String raw : TextFiles.read(file).lines().toList()) {
            number++;
            String line = raw.strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            Matcher parts = LINE.matcher(line);
            if (line.length() > LONGEST_LINE || !parts.matches()) {
                throw BadInputException.at(
                        file, number, Words.quote(line) + " is no setting; write NAME = value, or # before a comment");
            }
            String name = parts.group(1).strip();
            String value = Stream.of(parts.group(2), parts.group(3), parts.group(4))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            if (value.indexOf('\uFFFD') >= 0) {
                throw BadInputException.at(file, number, "the value is not valid UTF-8; save the file as UTF-8");
            }
            var assignment = new Assignment(name, value.strip(), file + ":" + number, directory);
            Assignment earlier = assignments.put(name.toUpperCase(Locale.ROOT), assignment);
            if (earlier != null) {
                throw BadInputException.at(
                        file, number, Words.quote(name) + " is already set at " + earlier.origin() + "; remove one");
            }
        }
        return assignments;
    }
}
