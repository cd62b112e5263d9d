package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;

/** The header of an SDDS file. One ASCII page of several columns is a table like any other; the rest is refused. */
final class Sdds {
    private static final Pattern DEFINITION = Pattern.compile("&(column|array|data)\\b(.*?)&end");
    private static final Pattern NAME = Pattern.compile("\\bname\\s*=\\s*\"?([^\\s,\"]+)");
    private static final Pattern ASCII = Pattern.compile("\\bmode\\s*=\\s*\"?ascii");
    private static final Pattern END = Pattern.compile("&data\\b");
    private static final int LONGEST_HEADER = 1 << 16;

    final List<String> columns = new ArrayList<>();

    /** The header's last line. */
    long lastLine;

    private Sdds() {}

    /** Null if the file is not SDDS. */
    static @Nullable Sdds of(Path file) {
        try (var lines = new Lines(file)) {
            Lines.Line line = lines.next();
            if (line == null || line.comment() || !line.text().strip().matches("SDDS\\d")) {
                return null;
            }
            var sdds = new Sdds();
            var header = new StringBuilder();
            boolean ending = false;
            while (header.length() < LONGEST_HEADER && (line = lines.next()) != null) {
                header.append(line.comment() ? "" : line.text()).append(' ');
                sdds.lastLine = line.number();
                ending |= END.matcher(line.text()).find();
                if (ending && line.text().contains("&end")) {
                    break;
                }
            }
            sdds.define(file, header);
            return sdds;
        }
    }

    private void define(Path file, CharSequence header) {
        boolean ascii = false;
        boolean arrays = false;
        for (Matcher definition = DEFINITION.matcher(header); definition.find(); ) {
            String kind = String.valueOf(definition.group(1));
            String fields = String.valueOf(definition.group(2));
            Matcher name = NAME.matcher(fields);
            if (kind.equals("column") && name.find()) {
                columns.add(String.valueOf(name.group(1)));
            }
            arrays |= kind.equals("array");
            ascii |= kind.equals("data") && ASCII.matcher(fields).find();
        }
        if (!ascii || arrays || columns.size() < 2) {
            throw new BadInputException(file + ": " + remedy());
        }
    }

    static String remedy() {
        return "this is an SDDS file, and of those only one ASCII page of two or more columns is read; write one BPM's"
                + " turns as text with sdds2stream FILE -page=1 -columns=NAME > turns.txt (-arrays=NAME for an array;"
                + " sddsquery FILE lists the names)";
    }
}
