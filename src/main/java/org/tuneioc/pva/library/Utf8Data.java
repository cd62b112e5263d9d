package org.tuneioc.pva.library;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.epics.pvdata.factory.BasePVString;
import org.epics.pvdata.factory.BasePVStringArray;
import org.epics.pvdata.factory.BasePVStructure;
import org.epics.pvdata.factory.PVDataFactory;
import org.epics.pvdata.misc.SerializeHelper;
import org.epics.pvdata.pv.Field;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.Scalar;
import org.epics.pvdata.pv.ScalarArray;
import org.epics.pvdata.pv.ScalarType;
import org.epics.pvdata.pv.SerializableControl;
import org.epics.pvdata.pv.Structure;

/** Data whose text is sent as UTF-8. The library counts characters instead of bytes, and so cuts "µs" short. */
public final class Utf8Data {
    private Utf8Data() {}

    public static PVStructure create(Structure type) {
        return new BasePVStructure(
                type, Stream.of(type.getFields()).map(Utf8Data::field).toArray(PVField[]::new));
    }

    static void write(String text, ByteBuffer buffer, SerializableControl control) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        SerializeHelper.writeSize(bytes.length, buffer, control);
        for (byte each : bytes) {
            control.ensureBuffer(1);
            buffer.put(each);
        }
    }

    private static PVField field(Field type) {
        if (type instanceof Structure structure) {
            return create(structure);
        }
        if (type instanceof Scalar scalar && scalar.getScalarType() == ScalarType.pvString) {
            return new Text(scalar);
        }
        if (type instanceof ScalarArray array && array.getElementType() == ScalarType.pvString) {
            return new Texts(array);
        }
        return PVDataFactory.getPVDataCreate().createPVField(type);
    }

    private static final class Text extends BasePVString {
        Text(Scalar type) {
            super(type);
        }

        @Override
        public void serialize(ByteBuffer buffer, SerializableControl control) {
            write(value, buffer, control);
        }
    }

    private static final class Texts extends BasePVStringArray {
        Texts(ScalarArray type) {
            super(type);
        }

        @Override
        protected int putToBuffer(ByteBuffer buffer, SerializableControl control, int offset, int count) {
            for (int i = offset; i < offset + count; i++) {
                write(value[i], buffer, control);
            }
            return count;
        }
    }
}
