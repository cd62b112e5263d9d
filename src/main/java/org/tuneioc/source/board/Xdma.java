package org.tuneioc.source.board;

import java.nio.ByteBuffer;

/** The functions of fpga-driver/driver/xdma.h and ring.h, which state their contract. Failures are minus errno. */
final class Xdma {
    static final int EPERM = 1;
    static final int ENOENT = 2;
    static final int ENXIO = 6;
    static final int EACCES = 13;
    static final int EBUSY = 16;
    static final int ENODEV = 19;
    static final int ENOTDIR = 20;
    static final int ENOTTY = 25;
    static final int EOVERFLOW = 75;
    static final int ETIMEDOUT = 110;

    /** The kernel's own code, which older XDMA drivers let out for a timeout. */
    static final int ERESTARTSYS = 512;

    private Xdma() {}

    /** Loads the library unless it is there, and returns the size of a memory page. */
    static synchronized int load() {
        try {
            return pageBytes();
        } catch (UnsatisfiedLinkError notYetLoaded) {
            new NativeLibrary("tunexdma").load();
            return pageBytes();
        }
    }

    private static native int pageBytes();

    static native String describe(int errno);

    static native int open(String prefix, long[] handle);

    static native void close(long handle);

    static native boolean attached(long handle);

    static native int get(long handle, int offset);

    static native void set(long handle, int offset, int value);

    static native void beginReading(long handle);

    static native void endReading(long handle);

    static native int fill(long handle, ByteBuffer ring, int readBytes, int mark);

    static native void await(ByteBuffer ring, long nanos);

    static native void interrupt(long handle);
}
