package org.tuneioc.records;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record as the database files declare it.
 *
 * @param firstValue what the files give as VAL, if anything
 */
record Declaration(
        RecordType type,
        String name,
        Map<Field, Value> fields,
        Map<String, String> info,
        List<String> aliases,
        @Nullable String firstValue) {

    Declaration(RecordType type, String name) {
        this(type, name, new EnumMap<>(Field.class), new LinkedHashMap<>(), new ArrayList<>(), null);
    }

    Declaration startingAt(String value) {
        return new Declaration(type, name, fields, info, aliases, value);
    }
}
