package org.tuneioc.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tuneioc.jni.Library;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** Loads the widest build of the native kernels that this processor runs, or the one that {@value #PROPERTY} names. */
public final class Kernels {
    static final String PROPERTY = "tuneioc.kernels";
    static final String PLAIN = "java";

    private record Choice(
            String name, List<String> runnable, @Nullable String problem) {}

    private static final Choice CHOICE = choose();

    public static final boolean NATIVE = !CHOICE.name.equals(PLAIN);

    /** A call costs as much as a plain loop over about this many values. */
    private static final int WORTH_A_CALL = 96;

    private Kernels() {}

    /** {@code avx512}, {@code avx2}, {@code sse2}, {@code neon} or {@code java}. */
    public static String name() {
        return CHOICE.name;
    }

    /** Why plain Java is used though nobody asked for it; null if it is not. */
    public static @Nullable String problem() {
        return CHOICE.problem;
    }

    static List<String> runnable() {
        return CHOICE.runnable;
    }

    /** Whether native code may touch this range of an array of this length. */
    public static boolean fits(int length, long from, long to) {
        return NATIVE && from >= 0 && from <= to && to <= length;
    }

    public static boolean fits(int length, long count) {
        return fits(length, 0, count);
    }

    static boolean pays(int length, int from, int to) {
        return to - from > WORTH_A_CALL && fits(length, from, to);
    }

    private static Choice choose() {
        String wanted = System.getProperty(PROPERTY, "");
        if (wanted.equals(PLAIN)) {
            return new Choice(PLAIN, List.of(), null);
        }
        try {
            new Library("tuneprobe").load();
            List<String> runnable = List.of(runnableBuilds().split(" ", -1));
            String name = wanted.isEmpty() ? runnable.get(0) : wanted;
            if (!runnable.contains(name)) {
                throw new BadInputException("-D" + PROPERTY + " is '" + Words.printable(name)
                        + "', but this processor runs only " + String.join(", ", runnable) + " and " + PLAIN);
            }
            new Library("tunekernels-" + name).load();
            return new Choice(name, runnable, null);
        } catch (BadInputException e) {
            return new Choice(PLAIN, List.of(), e.getMessage());
        }
    }

    private static native String runnableBuilds();
}
