package org.tuneioc.records;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import org.tuneioc.Internal;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * Written fields, and soft records' values, as lines of the saved settings. A line's name is {@code RECORD.FIELD}
 * without the prefix, or after a slash for a record outside it, in any letter case. Text is percent-encoded.
 */
@Internal
public record SavedFields(Database database, String prefix) {
    /** Hands over the line's name and value, if a write to this record or field is one to keep. */
    public void save(Pv pv, BiConsumer<String, String> line) {
        boolean kept = pv instanceof PvRecord record
                ? record.isSoft() && SoftRecords.savesValue(record.declaration())
                : pv instanceof FieldPv field && field.field() != Field.PROC;
        if (kept) {
            String text = pv.read().value().show();
            line.accept(
                    shorten(pv.name()) + (pv instanceof PvRecord ? ".VAL" : ""),
                    pv.type() == ValueType.STRING ? URLEncoder.encode(text, StandardCharsets.UTF_8) : text);
        }
    }

    /** Throws {@link BadInputException} if the line no longer fits the database. */
    public void restore(String name, String text) {
        int dot = name.indexOf('.');
        Pv pv = database.records().stream()
                .filter(record -> shorten(record.name()).equalsIgnoreCase(name.substring(0, dot)))
                .findFirst()
                .map(record -> database.find(record.name() + name.substring(dot)))
                .orElseThrow(() -> new BadInputException("the database has no " + Words.quote(name)));
        database.write(pv, new Value.Text(pv.type() == ValueType.STRING ? decode(text) : text));
    }

    private String shorten(String name) {
        return name.startsWith(prefix) ? name.substring(prefix.length()) : "/" + name;
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(Words.quote(text) + " has a stray %; write it as %25", e);
        }
    }
}
