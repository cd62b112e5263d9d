package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * How one column spells its numbers.
 *
 * @param grouped the other of point and comma separates thousands
 */
record NumberStyle(boolean decimalComma, boolean grouped) {
    private static final String EXPONENT = "(?:[eEdD][+-]?\\d++)?";
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)" + EXPONENT);
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[, '\u2019]\\d{3})++(?:\\.\\d*+)?");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(?:nan|inf|infinity)");
    private static final Pattern DAMAGED =
            Pattern.compile("[^\\p{L}\\d]{0,2}\\d++[.,]\\d++[^\\p{L}\\d]{0,2}|\\(\\d++\\)|\\d++-|#\\S++|(?i:n/?a)");
    private static final NumberStyle POINT = new NumberStyle(false, true);
    private static final NumberStyle COMMA = new NumberStyle(true, true);

    static boolean isNumber(String cell) {
        return POINT.parse(cell) != null || COMMA.parse(cell) != null;
    }

    /** Also true of one that cannot be read, such as (0.5) or #DIV/0!, which must not pass for a title. */
    static boolean isMeantAsNumber(String cell) {
        return isNumber(cell) || DAMAGED.matcher(cell).matches();
    }

    /** Null if the cell is not a number in this style. */
    @Nullable
    Double parse(String cell) {
        String text = cell.startsWith("'") ? cell.substring(1) : cell; // a spreadsheet's mark for text
        if (decimalComma) {
            text = text.replace('.', '\0').replace(',', '.').replace('\0', ',');
        }
        if (PLAIN.matcher(text).matches()) {
            return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        }
        if (GROUPED.matcher(text).matches() && (grouped || text.indexOf(',') < 0 || text.indexOf('.') >= 0)) {
            return Double.parseDouble(text.replaceAll("[^\\d.+-]", ""));
        }
        return NOT_FINITE.matcher(text).matches() ? Double.valueOf(Double.NaN) : null;
    }

    /** Judges by a column's first cells, and refuses to guess whether 1,234 is above a thousand. */
    static NumberStyle of(Path file, List<Layout.Row> rows, int column, RecordingHints hints) {
        if (hints.decimalMark() != null) {
            return hints.decimalMark() == RecordingHints.DecimalMark.COMMA ? COMMA : POINT;
        }
        int onlyPoint = 0;
        int onlyComma = 0;
        boolean integers = false;
        Layout.Row doubtful = null;
        for (Layout.Row row : rows) {
            Double withPoint = POINT.parse(row.cell(column));
            Double withComma = COMMA.parse(row.cell(column));
            if (withPoint == null || withComma == null) {
                onlyPoint += withPoint == null ? 0 : 1;
                onlyComma += withComma == null ? 0 : 1;
            } else if (withPoint.equals(withComma)) {
                integers = true;
            } else if (doubtful == null) {
                doubtful = row;
            }
        }
        if (onlyPoint + onlyComma == 0
                && doubtful != null
                && (integers || doubtful.cell(column).contains(","))) {
            throw BadInputException.at(
                    file,
                    doubtful.line(),
                    Words.quote(doubtful.cell(column)) + " may have a decimal"
                            + " mark or a thousands separator; name the decimal mark with --decimal comma or --decimal point");
        }
        return new NumberStyle(onlyComma > onlyPoint, false);
    }
}
