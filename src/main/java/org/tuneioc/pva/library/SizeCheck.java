package org.tuneioc.pva.library;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.epics.pvdata.misc.BitSet;
import org.epics.pvdata.pv.Array;
import org.epics.pvdata.pv.Field;
import org.epics.pvdata.pv.Scalar;
import org.epics.pvdata.pv.ScalarArray;
import org.epics.pvdata.pv.ScalarType;
import org.epics.pvdata.pv.Structure;
import org.tuneioc.Internal;
import org.tuneioc.pva.wire.Message;

/**
 * Steps through data before the library decodes it, and throws if it does not fit in its message. The library
 * allocates a string or an array first and reads it afterwards, so five bytes could cost it two gigabytes.
 */
@Internal
public final class SizeCheck {
    private SizeCheck() {}

    /** Whether it can step through data of this type: not unions, arrays of structures or arrays of a fixed size. */
    public static boolean covers(Field type) {
        if (type instanceof Structure structure) {
            return Stream.of(structure.getFields()).allMatch(SizeCheck::covers);
        }
        return type instanceof Scalar
                || (type instanceof ScalarArray array && array.getArraySizeType() != Array.ArraySizeType.fixed);
    }

    /** A type and all the types within it, as a change mask counts them. */
    static int fields(Field type) {
        return type instanceof Structure structure
                ? 1
                        + Stream.of(structure.getFields())
                                .mapToInt(SizeCheck::fields)
                                .sum()
                : 1;
    }

    static void whole(Field type, ByteBuffer data) {
        if (type instanceof Structure structure) {
            for (Field member : structure.getFields()) {
                whole(member, data);
            }
        } else if (type instanceof ScalarArray array) {
            for (int left = Message.size(data); left > 0; left--) {
                scalar(array.getElementType(), data);
            }
        } else {
            scalar(((Scalar) type).getScalarType(), data);
        }
    }

    /** A change mask, followed by the fields that it marks. */
    public static void marked(Structure type, ByteBuffer data) {
        int bytes = Message.size(data);
        var mask = new BitSet();
        for (int bit = 0; bit < 8 * bytes; ) {
            // Whole words come in the message's byte order, and the rest byte by byte.
            int width = 8 * bytes - bit >= Long.SIZE ? Long.SIZE : Byte.SIZE;
            long word = width == Long.SIZE ? data.getLong() : data.get();
            for (int i = 0; i < width; i++, bit++) {
                mask.set(bit, (word >>> i & 1) != 0);
            }
        }
        marked(type, 0, mask, data);
    }

    private static void marked(Field type, int offset, BitSet mask, ByteBuffer data) {
        if (mask.get(offset)) {
            whole(type, data);
        } else if (type instanceof Structure structure) {
            int next = offset + 1;
            for (Field member : structure.getFields()) {
                marked(member, next, mask, data);
                next += fields(member);
            }
        }
    }

    private static void scalar(ScalarType type, ByteBuffer data) {
        int bytes = switch (type) {
            case pvBoolean, pvByte, pvUByte -> 1;
            case pvShort, pvUShort -> 2;
            case pvInt, pvUInt, pvFloat -> 4;
            case pvLong, pvULong, pvDouble -> 8;
            case pvString -> Message.size(data);
        };
        if (bytes > data.remaining()) {
            throw new IllegalArgumentException("a value goes past the end of its message");
        }
        data.position(data.position() + bytes);
    }
}
