package org.tuneioc.source.sigmf;

import java.nio.ByteBuffer;

/** How one number is stored in a SigMF dataset. Unsigned values are offset binary: mid-scale is zero. */
public enum SampleType {
    I8(1),
    U8(1),
    I16(2),
    U16(2),
    I32(4),
    U32(4),
    F32(4),
    F64(8);

    private final int bytes;

    SampleType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    /** Decodes one channel. Returns whether a value was at full scale or not finite; the latter become 0. */
    boolean decode(ByteBuffer from, int first, int stride, float[] to, int count) {
        return switch (this) {
            case F32, F64 -> decodeFloats(from, first, stride, to, count);
            default -> decodeIntegers(from, first, stride, to, count);
        };
    }

    private boolean decodeIntegers(ByteBuffer from, int first, int stride, float[] to, int count) {
        int lowest = lowest();
        int flip = flip();
        boolean clipped = false;
        for (int i = 0; i < count; i++) {
            int at = first + i * stride;
            int value = flip ^ (bytes == 2 ? from.getShort(at) : bytes == 4 ? from.getInt(at) : from.get(at));
            if (value == lowest || value == ~lowest) {
                clipped = true;
            }
            to[i] = (float) value;
        }
        return clipped;
    }

    private boolean decodeFloats(ByteBuffer from, int first, int stride, float[] to, int count) {
        boolean clipped = false;
        for (int i = 0; i < count; i++) {
            int at = first + i * stride;
            to[i] = this == F32 ? from.getFloat(at) : (float) from.getDouble(at);
            if (!Float.isFinite(to[i])) {
                to[i] = 0;
                clipped = true;
            }
        }
        return clipped;
    }

    /** Appends a value; an integer type rounds it and saturates. */
    void encode(float value, ByteBuffer to) {
        switch (this) {
            case F32 -> to.putFloat(value);
            case F64 -> to.putDouble(value);
            case I8, U8 -> to.put((byte) quantise(value));
            case I16, U16 -> to.putShort((short) quantise(value));
            case I32, U32 -> to.putInt(quantise(value));
        }
    }

    private int quantise(float value) {
        int lowest = lowest();
        return flip() ^ (Float.isNaN(value) ? lowest : Math.max(lowest, Math.min(~lowest, Math.round(value))));
    }

    private int lowest() {
        return -1 << (8 * bytes - 1);
    }

    /** Turns offset binary into two's complement and back, by exclusive or. */
    private int flip() {
        return this == U8 || this == U16 || this == U32 ? lowest() : 0;
    }
}
