package org.tuneioc.estimator;

import java.util.function.ObjDoubleConsumer;
import org.tuneioc.Internal;

/**
 * A result that is posted with a tune, window by window, and has a mean and a block.
 *
 * @param pv its name after the plane's prefix; db/ has its records
 * @param column its name in CSV; empty if it has no column of its own
 * @param plotted its name in the page's scripts; empty if they do not draw it
 * @param writer puts a column that was archived back into a result
 */
@Internal
public record Figure(
        String pv,
        String column,
        String plotted,
        Validity validity,
        Reader reader,
        ObjDoubleConsumer<WindowResult> writer) {
    /** Finds a figure in a window's result, whose tune has this timestamp. */
    public interface Reader {
        double read(WindowResult result, long stampNanos);
    }

    /** When a figure is valid. */
    public enum Validity {
        WITH_TUNE,
        WHEN_KNOWN,
        ALWAYS
    }

    /** One that is as valid as its tune. */
    public static Figure of(String pv, String column, Reader reader, ObjDoubleConsumer<WindowResult> writer) {
        return new Figure(pv, column, "", Validity.WITH_TUNE, reader, writer);
    }

    /** The same, with no column. */
    public static Figure of(String pv, Reader reader) {
        return of(pv, "", reader, (result, value) -> {});
    }

    /** A tune's standard uncertainty. */
    public static Figure sigma(String pv, Reader reader) {
        return of(pv, reader).plottedAs("sigma");
    }

    public Figure valid(Validity when) {
        return new Figure(pv, column, plotted, when, reader, writer);
    }

    public Figure plottedAs(String name) {
        return new Figure(pv, column, name, validity, reader, writer);
    }
}
