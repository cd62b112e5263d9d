package org.tuneioc.records;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A record as the database files declare it. */
record Declaration(
        RecordType type, String name, Map<Field, Value> fields, Map<String, String> info, List<String> aliases) {

    Declaration(RecordType type, String name) {
        this(type, name, new EnumMap<>(Field.class), new LinkedHashMap<>(), new ArrayList<>());
    }
}
