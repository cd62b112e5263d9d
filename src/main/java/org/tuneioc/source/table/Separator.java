package org.tuneioc.source.table;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** What stands between a row's cells, in the order in which they are tried. */
enum Separator {
    SEMICOLON(';'),
    BAR('|'),
    TAB('\t'),
    COMMA(','),
    SPACES(' ');

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern COMMA_NUMBER = Pattern.compile("[+-]?\\d++(,\\d++)?([eE][+-]?\\d++)?");
    private static final Pattern NOT_TWO_INTEGERS = Pattern.compile("-0,.*|.*,0\\d.*|.*[eE].*|[^,]*|.*\\s.*");

    private final char sign;

    Separator(char sign) {
        this.sign = sign;
    }

    List<String> split(String line) {
        var tokens = new StringTokenizer(line).setQuoteChar('"');
        if (this != SPACES) {
            tokens.setDelimiterChar(sign).setIgnoreEmptyTokens(false);
            tokens.setTrimmerMatcher(StringMatcherFactory.INSTANCE.charMatcher(' '));
        }
        return tokens.getTokenList().stream().map(String::strip).toList();
    }

    /** Judges by a table's first lines. */
    static Separator of(Path file, List<Lines.Line> sample, RecordingHints hints) {
        List<Lines.Line> rows = sample.stream()
                .filter(line -> !line.comment() && line.text().chars().anyMatch(Character::isDigit))
                .toList();
        for (Separator separator : values()) {
            long using = rows.stream().filter(row -> separator.isIn(row.text())).count();
            if (2 * using > rows.size()) {
                return separator == COMMA && commasAreInNumbers(file, sample, rows, hints) ? SPACES : separator;
            }
        }
        return SPACES;
    }

    private boolean isIn(String line) {
        return QUOTED.matcher(line.strip()).replaceAll("q").indexOf(sign) >= 0;
    }

    /** "12,5" may be one number or two. */
    private static boolean commasAreInNumbers(
            Path file, List<Lines.Line> sample, List<Lines.Line> rows, RecordingHints hints) {
        if (hints.decimalMark() != null) {
            return hints.decimalMark() == RecordingHints.DecimalMark.COMMA;
        }
        List<Lines.Line> fitting = rows.stream()
                .filter(row -> SPACES.split(row.text()).stream().allMatch(COMMA_NUMBER.asMatchPredicate()))
                .toList();
        long numeric = rows.stream()
                .filter(row -> COMMA.split(row.text()).stream().anyMatch(NumberStyle::isNumber))
                .count();
        if (fitting.isEmpty() || fitting.size() < 0.9 * numeric) {
            return false;
        }
        if (fitting.stream().map(row -> row.text().strip()).anyMatch(NOT_TWO_INTEGERS.asMatchPredicate())) {
            return true;
        }
        Lines.Line first = fitting.get(0);
        int index = sample.indexOf(first);
        boolean twoNames = index > 0 && sample.get(index - 1).text().strip().matches("[^,\\s]*,[^,\\s]+");
        if (twoNames
                || Counts.stepByOne(fitting.stream()
                        .map(row -> COMMA.split(row.text()).get(0))
                        .toList())) {
            return false;
        }
        throw BadInputException.at(
                file,
                first.number(),
                Words.quote(first.text().strip()) + " may be one number with"
                        + " a decimal comma, or two columns; say which with --decimal comma or --decimal point");
    }
}
