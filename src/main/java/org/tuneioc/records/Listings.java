package org.tuneioc.records;

import java.util.ArrayList;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The database as text, for people and for other tools. */
public final class Listings {
    private static final Pattern ARCHIVE = Pattern.compile("(?i)(monitor|scan) +(\\d+(?:\\.\\d+)?)");

    private Listings() {}

    public static String names(Database database) {
        return database.names().stream().map(name -> name + "\n").collect(Collectors.joining());
    }

    /** The Archiver Appliance's bulk request for the records tagged {@code archive}. No PV name needs escaping. */
    public static String archiverRequest(Database database, String scheme) {
        var entries = new ArrayList<String>();
        for (PvRecord record : database.records()) {
            String tag = record.info().get("archive");
            if (tag == null) {
                continue;
            }
            Matcher policy = ARCHIVE.matcher(tag.strip());
            if (!policy.matches()) {
                throw new BadInputException(record.name() + " has the archive tag " + Words.quote(tag)
                        + "; write Monitor or Scan and a period in seconds");
            }
            entries.add("  {\"pv\": \"%s%s\", \"samplingperiod\": \"%s\", \"samplingmethod\": \"%s\"}"
                    .formatted(
                            scheme,
                            record.name(),
                            policy.group(2),
                            policy.group(1).toUpperCase(Locale.ROOT)));
        }
        return "[\n" + String.join(",\n", entries) + "\n]\n";
    }

    /** Two tables: the PVs of the whole IOC, and those of a plane. */
    public static String markdown(Database database, String prefix) {
        String header =
                "| Name | Record | Unit | Limits or states | Archived | Description |\n|---|---|---|---|---|---|\n";
        var whole = new StringBuilder("## The IOC: `" + prefix + "` and then\n\n" + header);
        var plane = new StringBuilder("## A plane: `" + prefix + "X:` or `" + prefix + "Y:` and then\n\n" + header);
        for (PvRecord record : database.records()) {
            String name = record.name().startsWith(prefix) ? record.name().substring(prefix.length()) : record.name();
            if (name.startsWith("X:")) {
                plane.append(row(name.substring(2), record));
            } else if (!name.startsWith("Y:")) {
                whole.append(row(name, record));
            }
        }
        return whole + "\n" + plane;
    }

    private static String row(String name, PvRecord record) {
        Metadata metadata = record.metadata();
        String type = record.recordType();
        if (record.type() == ValueType.DOUBLE_ARRAY || record.type() == ValueType.INT_ARRAY) {
            type += (record.type() == ValueType.INT_ARRAY ? " of long, " : " of double, ") + record.capacity();
        }
        String limits = record.field("DRVH") == null
                ? String.join(", ", metadata.labels())
                : Words.number(metadata.control().low()) + " to "
                        + Words.number(metadata.control().high());
        String archived = record.info().containsKey("archive") ? "yes" : "";
        return Stream.of("`" + name + "`", type, metadata.units(), limits, archived, metadata.description())
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
