package org.tuneioc.handoff;

import org.tuneioc.Internal;
import org.tuneioc.jni.Library;
import org.tuneioc.text.BadInputException;

/**
 * Asks Linux to wake a thread promptly. Since 6.12, a thread with a shorter time slice goes ahead of one that is running,
 * such as the JIT's; its share of the processor stays the same. Without the native library nothing is asked.
 */
@Internal
public final class Haste {
    /** Enough for a window, and less than the default of 0.7 ms or more. */
    private static final long SLICE_NANOS = 400_000;

    /** How late a sleep may end. The default is 50 µs. */
    private static final long SLACK_NANOS = 1000;

    /** This makes a thread count for six. */
    private static final int NICE_STEPS = 8;

    private static final boolean LOADED = load();

    private Haste() {}

    /** For each thread between a frame and a client, at its start. */
    public static void forThisThread() {
        if (LOADED) {
            ask(SLICE_NANOS, SLACK_NANOS);
        }
    }

    /** For a thread that loses windows when it is late. It takes a larger share, if the process has that privilege. */
    public static void outrankOthers() {
        if (LOADED) {
            lowerNice(NICE_STEPS);
        }
    }

    private static boolean load() {
        try {
            new Library("tunehaste").load();
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }

    private static native void ask(long sliceNanos, long slackNanos);

    private static native void lowerNice(int steps);
}
