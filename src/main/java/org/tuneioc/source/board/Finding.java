package org.tuneioc.source.board;

import java.util.Locale;
import org.tuneioc.Internal;

/** The outcome of one of {@link BoardCheck}'s checks: what was seen and, unless all is well, what to do. */
@Internal
public record Finding(Verdict verdict, String text) {
    /** The IOC works in spite of a {@code WARN}. */
    public enum Verdict {
        PASS,
        WARN,
        FAIL,
        SKIP
    }

    static Finding pass(String format, Object... values) {
        return of(Verdict.PASS, format, values);
    }

    static Finding warn(String format, Object... values) {
        return of(Verdict.WARN, format, values);
    }

    static Finding fail(String format, Object... values) {
        return of(Verdict.FAIL, format, values);
    }

    static Finding fail(Outage outage) {
        return new Finding(Verdict.FAIL, outage.message());
    }

    static Finding skip(String why) {
        return new Finding(Verdict.SKIP, why);
    }

    private static Finding of(Verdict verdict, String format, Object... values) {
        return new Finding(verdict, String.format(Locale.ROOT, format, values));
    }
}
