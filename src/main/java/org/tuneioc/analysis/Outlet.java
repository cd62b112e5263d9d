package org.tuneioc.analysis;

/**
 * Where one plane's results go: to records, a report or CSV. Each ignores what it has no use for. A fault is empty for a
 * valid value, and otherwise says in a few words why it is INVALID. Times are the windows' own.
 */
public interface Outlet {
    String VALID = "";

    default void number(Output output, double value, String fault, long timeNanos) {}

    default void text(Output output, String text, long timeNanos) {}

    /** Nobody changes the array afterwards. An unchanged curve is posted again only if it is {@code HELD}. */
    default void curve(Output output, double[] values, String fault, long timeNanos) {}

    /** A curve that is posted again only if it has changed, whatever its life. */
    default void axis(Output output, double[] values, String fault, long timeNanos) {
        curve(output, values, fault, timeNanos);
    }

    /** One cell for each column: a number, a boolean, an enum, or a text without commas, quotes or line ends. */
    default void row(Table table, Object... cells) {}
}
