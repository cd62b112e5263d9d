package org.tuneioc.ca;

import com.cosylab.epics.caj.impl.CAConstants;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The seven plain DBR types, in the order of their codes. The compound types repeat them in that order. */
enum Element {
    STRING(CAConstants.MAX_STRING_SIZE, 0, 0),
    SHORT(2, Short.MIN_VALUE, Short.MAX_VALUE),
    FLOAT(4, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    ENUM(2, 0, 65_535),
    /** Signed for some clients and unsigned for others. */
    CHAR(1, -128, 255),
    LONG(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
    DOUBLE(8, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static final List<Element> BY_CODE = List.of(values());

    private final int bytes;
    private final double least;
    private final double most;

    Element(int bytes, double least, double most) {
        this.bytes = bytes;
        this.least = least;
        this.most = most;
    }

    int bytes() {
        return bytes;
    }

    /** The nearest number in this type's range, so that a large one does not wrap round. */
    double clamp(double number) {
        return Math.max(least, Math.min(most, number));
    }

    /** A whole type drops the fraction, as C does, and has 0 for NaN. */
    void put(ByteBuffer to, double number) {
        switch (this) {
            case DOUBLE -> to.putDouble(number);
            case FLOAT -> to.putFloat((float) number);
            case LONG -> to.putInt((int) number);
            case SHORT, ENUM -> to.putShort((short) (int) clamp(number));
            case CHAR -> to.put((byte) (int) clamp(number));
            case STRING -> throw new IllegalStateException("a string is not a number");
        }
    }

    double get(ByteBuffer from) {
        return switch (this) {
            case DOUBLE -> from.getDouble();
            case FLOAT -> from.getFloat();
            case LONG -> from.getInt();
            case SHORT -> from.getShort();
            case ENUM -> from.getChar();
            case CHAR -> Byte.toUnsignedInt(from.get());
            case STRING -> throw new IllegalStateException("a string is not a number");
        };
    }

    /** Puts a text in a zeroed field as UTF-8, cut between two characters so that a final 0 stays. */
    static void putText(ByteBuffer to, int offset, int fieldBytes, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int length = Math.min(bytes.length, fieldBytes - 1);
        while (length < bytes.length && (bytes[length] & 0xC0) == 0x80) {
            length--;
        }
        to.put(offset, bytes, 0, length);
    }
}
