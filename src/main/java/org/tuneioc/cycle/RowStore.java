package org.tuneioc.cycle;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of summed spectra, three bytes to a cell. They lie outside the heap and are reused, since a collection that had
 * to move them would stop the signal thread.
 */
final class RowStore {
    static final int NONE = -1;

    /** Two scales, the excess as shorts, and the looks as bytes. A free row begins with the next free one. */
    static final int ROW_BYTES = 8 + 3 * Sheet.MAX_CELLS;

    private static final int ROWS_PER_SLAB = 256;
    private static final int LOOKS_AT = 8 + 2 * Sheet.MAX_CELLS;

    private final List<ByteBuffer> slabs = new ArrayList<>();
    private final List<ShortBuffer> slabsAsShorts = new ArrayList<>();
    private final short[] shorts = new short[Sheet.MAX_CELLS];
    private final byte[] bytes = new byte[Sheet.MAX_CELLS];
    private int free = NONE;
    private int made;
    private int used;

    int used() {
        return used;
    }

    /** Returns the row's handle, or {@link #NONE} if it has no looks. */
    int put(float[] excess, float[] looks) {
        float mostExcess = Float.MIN_NORMAL;
        float mostLooks = 0;
        for (int cell = 0; cell < Sheet.MAX_CELLS; cell++) {
            mostExcess = Math.abs(excess[cell]) > mostExcess ? Math.abs(excess[cell]) : mostExcess;
            mostLooks = looks[cell] > mostLooks ? looks[cell] : mostLooks;
        }
        if (!(mostLooks > 0 && mostExcess < Float.MAX_VALUE)) {
            return NONE;
        }
        float excessUnit = mostExcess / Short.MAX_VALUE;
        float looksUnit = mostLooks / 255;
        for (int cell = 0; cell < Sheet.MAX_CELLS; cell++) {
            bytes[cell] = (byte) Math.round(looks[cell] / looksUnit);
            shorts[cell] = bytes[cell] == 0 ? 0 : (short) Math.round(excess[cell] / excessUnit);
        }
        int row = claim();
        slab(row).putFloat(at(row), excessUnit).putFloat(at(row) + 4, looksUnit).put(at(row) + LOOKS_AT, bytes);
        slabsAsShorts.get(row / ROWS_PER_SLAB).put(at(row) / 2 + 4, shorts);
        return row;
    }

    /** Adds the cells from {@code from} to before {@code to}. */
    void addTo(int row, float[] excess, float[] looks, int from, int to) {
        if (row == NONE) {
            return;
        }
        float excessUnit = slab(row).getFloat(at(row));
        float looksUnit = slab(row).getFloat(at(row) + 4);
        slab(row).get(at(row) + LOOKS_AT + from, bytes, from, to - from);
        slabsAsShorts.get(row / ROWS_PER_SLAB).get(at(row) / 2 + 4 + from, shorts, from, to - from);
        for (int cell = from; cell < to; cell++) {
            excess[cell] += excessUnit * shorts[cell];
            looks[cell] += looksUnit * (bytes[cell] & 0xFF);
        }
    }

    void release(int row) {
        if (row != NONE) {
            slab(row).putInt(at(row), free);
            free = row;
            used--;
        }
    }

    private int claim() {
        used++;
        if (free != NONE) {
            int row = free;
            free = slab(row).getInt(at(row));
            return row;
        }
        if (made % ROWS_PER_SLAB == 0) {
            ByteBuffer slab =
                    ByteBuffer.allocateDirect(ROWS_PER_SLAB * ROW_BYTES).order(ByteOrder.nativeOrder());
            slabs.add(slab);
            slabsAsShorts.add(slab.asShortBuffer());
        }
        return made++;
    }

    private ByteBuffer slab(int row) {
        return slabs.get(row / ROWS_PER_SLAB);
    }

    private static int at(int row) {
        return row % ROWS_PER_SLAB * ROW_BYTES;
    }
}
