package org.tuneioc.pva;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epics.pvdata.factory.FieldFactory;
import org.epics.pvdata.pv.Field;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.Structure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.ValueType;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The fields of a PV that a request asks for, and the type that they make up. */
record Selection(List<Leaf> leaves, Structure structure) {
    private static final Map<ValueType, Selection> WHOLE =
            Stream.of(ValueType.values()).collect(Collectors.toUnmodifiableMap(type -> type, Selection::everything));

    /** Names that the PV lacks are passed over, as in a C IOC. If that leaves nothing, it is a {@link BadInputException}. */
    static Selection of(ValueType type, @Nullable PVStructure request) {
        Selection whole = Objects.requireNonNull(WHOLE.get(type));
        List<String> paths = request != null && request.getSubField("field") instanceof PVStructure fields
                ? paths(fields).toList()
                : List.of();
        if (paths.isEmpty()) {
            return whole;
        }
        List<Leaf> chosen = whole.leaves.stream()
                .filter(leaf -> paths.stream().anyMatch(leaf::within))
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInputException("no such field: " + Words.quote(String.join(",", paths)) + "; choose from "
                    + String.join(", ", whole.structure.getFieldNames()));
        }
        boolean normative =
                whole.leaves.stream().filter(leaf -> leaf.within("value")).allMatch(chosen::contains);
        return new Selection(chosen, structure(normative ? whole.structure.getID() : Structure.DEFAULT_ID, "", chosen));
    }

    private static Selection everything(ValueType type) {
        List<Leaf> leaves = NormativeTypes.leaves(type);
        return new Selection(leaves, structure(NormativeTypes.id(type), "", leaves));
    }

    private static Stream<String> paths(PVStructure request) {
        return Stream.of(request.getPVFields())
                .filter(member -> !member.getFieldName().equals("_options"))
                .flatMap(Selection::memberPaths);
    }

    private static Stream<String> memberPaths(PVField member) {
        List<String> inner =
                member instanceof PVStructure nested ? paths(nested).toList() : List.of();
        return inner.isEmpty()
                ? Stream.of(member.getFieldName())
                : inner.stream().map(path -> member.getFieldName() + "." + path);
    }

    private static Structure structure(String id, String prefix, List<Leaf> leaves) {
        Map<String, Field> members = new LinkedHashMap<>();
        for (Leaf leaf : leaves) {
            if (leaf.path().startsWith(prefix)) {
                String[] steps = leaf.path().substring(prefix.length()).split("\\.", 2);
                members.computeIfAbsent(
                        steps[0],
                        name -> steps.length == 1
                                ? leaf.type()
                                : structure(NormativeTypes.memberId(prefix + name), prefix + name + ".", leaves));
            }
        }
        return FieldFactory.getFieldCreate()
                .createStructure(
                        id,
                        members.keySet().toArray(String[]::new),
                        members.values().toArray(Field[]::new));
    }
}
