package org.tuneioc.records;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;
import org.tuneioc.text.Words;

/** Expands a template as EPICS' {@code msi} does: macros, {@code include} and {@code substitute}. */
final class DbTemplate {
    private static final int DEEPEST_INCLUDE = 8;
    private static final int LONGEST_MACRO = 1024;
    private static final Pattern DIRECTIVE =
            Pattern.compile("\\s*(include|substitute)\\s+\"(.*)\"\\s*", Pattern.CASE_INSENSITIVE);
    private static final Pattern MACRO = Pattern.compile("\\$[({](\\w+)(?:=([^(){}$]*))?[)}]");

    /** A line with its macros replaced and its comment removed. */
    record Line(Path file, int number, String text) {}

    private final Map<String, String> macros;
    private final List<Line> lines = new ArrayList<>();

    private DbTemplate(Map<String, String> macros) {
        this.macros = new HashMap<>(macros);
    }

    static List<Line> expand(Path file, Map<String, String> macros) {
        var template = new DbTemplate(macros);
        template.read(file, 0);
        if (template.lines.isEmpty()) {
            throw BadInputException.at(file, 1, "the file declares no record");
        }
        return template.lines;
    }

    private void read(Path file, int depth) {
        int number = 0;
        for (String raw : TextFiles.read(file).lines().toList()) {
            number++;
            var line = new Line(file, number, replaceMacros(withoutComment(raw), file, number));
            Matcher directive = DIRECTIVE.matcher(line.text());
            if (!directive.matches()) {
                lines.add(line);
            } else if (directive.group(1).equalsIgnoreCase("substitute")) {
                substitute(directive.group(2), line);
            } else if (depth == DEEPEST_INCLUDE) {
                throw BadInputException.at(file, number, "includes nest too deeply; does a file include itself?");
            } else {
                read(included(directive.group(2), line), depth + 1);
            }
        }
    }

    private static Path included(String name, Line line) {
        try {
            return line.file().resolveSibling(name);
        } catch (InvalidPathException e) {
            throw BadInputException.at(line.file(), line.number(), Words.quote(name) + " cannot be a file's name");
        }
    }

    private void substitute(String definitions, Line line) {
        for (String definition : definitions.split(",", -1)) {
            String[] parts = definition.split("=", 2);
            if (parts.length < 2) {
                throw BadInputException.at(
                        line.file(), line.number(), Words.quote(definition) + " defines no macro; write NAME=value");
            }
            if (parts[1].length() > LONGEST_MACRO) {
                throw BadInputException.at(
                        line.file(),
                        line.number(),
                        "a macro is too long; the limit is " + LONGEST_MACRO + " characters");
            }
            macros.put(parts[0].strip(), parts[1].strip());
        }
    }

    private String replaceMacros(String text, Path file, int number) {
        return MACRO.matcher(text).replaceAll(macro -> {
            String value = macros.getOrDefault(macro.group(1), macro.group(2));
            if (value == null) {
                throw BadInputException.at(
                        file, number, "the macro " + macro.group(1) + " is not defined; define it or give a default");
            }
            return Matcher.quoteReplacement(value);
        });
    }

    private static String withoutComment(String line) {
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '\\') {
                i++;
            } else if (c == '"') {
                quoted = !quoted;
            } else if (c == '#' && !quoted) {
                return line.substring(0, i);
            }
        }
        return line;
    }
}
