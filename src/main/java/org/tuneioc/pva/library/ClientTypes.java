package org.tuneioc.pva.library;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.epics.pvdata.factory.BaseStructure;
import org.epics.pvdata.factory.FieldFactory;
import org.epics.pvdata.pv.Field;
import org.epics.pvdata.pv.ScalarType;
import org.epics.pvdata.pv.Structure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.wire.Message;

/**
 * Decodes the types that one client sends, within limits. The library would allocate whatever size they claim and
 * recurse as deep as they go. Only what a request needs is understood: structures, scalars and arrays of scalars.
 */
final class ClientTypes {
    private static final int NONE = 0xFF;
    private static final int KNOWN_ID = 0xFE;
    private static final int NEW_ID = 0xFD;
    private static final int STRUCTURE = 0x80;
    private static final int ARRAY = 0x08;
    private static final int LONGEST_NAME = 64;
    private static final int REMEMBERED_FIELDS = 16 * Limits.TYPE_FIELDS;
    private static final Map<Integer, ScalarType> SCALARS = Map.ofEntries(
            Map.entry(0x00, ScalarType.pvBoolean),
            Map.entry(0x20, ScalarType.pvByte),
            Map.entry(0x21, ScalarType.pvShort),
            Map.entry(0x22, ScalarType.pvInt),
            Map.entry(0x23, ScalarType.pvLong),
            Map.entry(0x24, ScalarType.pvUByte),
            Map.entry(0x25, ScalarType.pvUShort),
            Map.entry(0x26, ScalarType.pvUInt),
            Map.entry(0x27, ScalarType.pvULong),
            Map.entry(0x42, ScalarType.pvFloat),
            Map.entry(0x43, ScalarType.pvDouble),
            Map.entry(0x60, ScalarType.pvString));

    /** Least recently used first. Some clients give every request new ids, and never use one again. */
    private final Map<Short, Field> remembered = new LinkedHashMap<>(16, 0.75f, true);

    private int rememberedFields;
    private int fieldsLeft;

    @Nullable
    Field read(ByteBuffer buffer) {
        int code = Byte.toUnsignedInt(buffer.get());
        fieldsLeft = Limits.TYPE_FIELDS;
        return code == NONE ? null : field(code, buffer);
    }

    private Field field(int code, ByteBuffer buffer) {
        if (code != KNOWN_ID && code != NEW_ID) {
            return described(code, buffer);
        }
        short id = buffer.getShort();
        if (code == NEW_ID) {
            return remember(id, described(Byte.toUnsignedInt(buffer.get()), buffer));
        }
        Field known = remembered.get(id);
        if (known == null) {
            throw new IllegalArgumentException("unknown type id " + id);
        }
        spend(SizeCheck.fields(known));
        return known;
    }

    private Field described(int code, ByteBuffer buffer) {
        spend(1);
        if (code == STRUCTURE) {
            return structure(buffer);
        }
        ScalarType scalar = SCALARS.get(code & ~ARRAY);
        if (scalar == null) {
            throw new IllegalArgumentException("unsupported type code " + code);
        }
        return (code & ARRAY) == 0
                ? FieldFactory.getFieldCreate().createScalar(scalar)
                : FieldFactory.getFieldCreate().createScalarArray(scalar);
    }

    private Structure structure(ByteBuffer buffer) {
        String id = name(buffer);
        Map<String, Field> members = new LinkedHashMap<>();
        for (int left = Message.size(buffer); left > 0; left--) {
            String name = name(buffer);
            // core-pva sends two members called "record" when it asks for both a pipeline and an event mask.
            members.put(
                    members.containsKey(name) ? name + left : name, field(Byte.toUnsignedInt(buffer.get()), buffer));
        }
        return new BaseStructure(
                id.isEmpty() ? Structure.DEFAULT_ID : id,
                members.keySet().toArray(String[]::new),
                members.values().toArray(Field[]::new));
    }

    private Field remember(short id, Field field) {
        Field replaced = remembered.put(id, field);
        rememberedFields += SizeCheck.fields(field) - (replaced == null ? 0 : SizeCheck.fields(replaced));
        Iterator<Field> oldest = remembered.values().iterator();
        while (rememberedFields > REMEMBERED_FIELDS) {
            rememberedFields -= SizeCheck.fields(oldest.next());
            oldest.remove();
        }
        return field;
    }

    private void spend(int fields) {
        fieldsLeft -= fields;
        if (fieldsLeft < 0) {
            throw new IllegalArgumentException("a type has more than " + Limits.TYPE_FIELDS + " fields");
        }
    }

    private static String name(ByteBuffer buffer) {
        String name = Message.string(buffer);
        if (name.length() > LONGEST_NAME) {
            throw new IllegalArgumentException("a field's name is longer than " + LONGEST_NAME + " characters");
        }
        return name;
    }
}
