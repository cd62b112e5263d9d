package org.tuneioc.records;

import java.util.ArrayList;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The database as text, for people and for other tools. */
public final class Listings {
    private Listings() {}

    public static String names(Database database) {
        return database.names().stream().map(name -> name + "\n").collect(Collectors.joining());
    }

    /** The Archiver Appliance's bulk request for the records tagged {@code archive}. No PV name needs escaping. */
    public static String archiverRequest(Database database, String scheme) {
        return archiverRequest(database, scheme, Set.of());
    }

    /**
     * The same, with further records that are named in full. Those are always asked for over PVAccess: by default an
     * archiver takes no array of over 16 kB by Channel Access.
     */
    public static String archiverRequest(Database database, String scheme, Set<String> further) {
        var entries = new ArrayList<String>();
        for (PvRecord record : database.records()) {
            String text = record.info().get(ArchiveTag.NAME);
            ArchiveTag tag = further.contains(record.name()) ? ArchiveTag.FASTEST : ArchiveTag.parse(text);
            if (tag != null) {
                entries.add("  {\"pv\": \"%s%s\", \"samplingperiod\": \"%s\", \"samplingmethod\": \"%s\"}"
                        .formatted(
                                further.contains(record.name()) ? "pva://" : scheme,
                                record.name(),
                                tag.request().period(),
                                tag.method()));
            } else if (text != null) {
                throw new BadInputException(record.name() + " has the archive tag " + Words.quote(text)
                        + "; write Monitor or Scan and a period in seconds");
            }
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
        String archived = record.info().containsKey(ArchiveTag.NAME) ? "yes" : "";
        return Stream.of("`" + name + "`", type, metadata.units(), limits, archived, metadata.description())
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
