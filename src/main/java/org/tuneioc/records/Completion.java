package org.tuneioc.records;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Set;

/** Adds to a site's own database, which may be a copy of an earlier release's, what has been added since. */
final class Completion {
    private static final Set<RecordType> WITH_STATES = Set.of(RecordType.MBBI, RecordType.MBBO);

    private Completion() {}

    /** The site's records with the states that they lack, and then the records that it lacks. */
    static List<Declaration> of(Collection<Declaration> site, Collection<Declaration> shipped) {
        var byName = new HashMap<String, Declaration>();
        for (Declaration each : site) {
            byName.put(each.name(), each);
            each.aliases().forEach(alias -> byName.put(alias, each));
        }
        var all = new ArrayList<>(site);
        for (Declaration each : shipped) {
            Declaration own = byName.get(each.name());
            if (own == null) {
                all.add(each);
            } else if (own.type() == each.type() && WITH_STATES.contains(each.type())) {
                addStates(own, each);
            }
        }
        return all;
    }

    private static void addStates(Declaration own, Declaration shipped) {
        shipped.fields().forEach((field, label) -> {
            if (field.name().endsWith("ST") && own.fields().putIfAbsent(field, label) == null) {
                Field severity = Field.valueOf(field.name().substring(0, 2) + "SV");
                own.fields().computeIfAbsent(severity, shipped.fields()::get);
            }
        });
    }
}
