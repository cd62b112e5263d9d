package org.tuneioc.text;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Helps to word messages about what a user typed. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;

    private Words() {}

    /** The candidate that is spelt most like {@code word}, whatever the letter case. */
    public static String nearest(String word, Collection<String> candidates) {
        String wanted = shorten(word).toUpperCase(Locale.ROOT);
        var distance = new DamerauLevenshteinDistance();
        return candidates.stream()
                .min(Comparator.comparing(candidate -> distance.apply(wanted, candidate.toUpperCase(Locale.ROOT))))
                .orElseThrow();
    }

    /** The candidate that {@code word} spells, in any letter case. Otherwise it is refused, with the nearest one. */
    public static String choose(String what, String word, Collection<String> candidates) {
        String nearest = nearest(word.strip(), candidates);
        if (!nearest.equalsIgnoreCase(word.strip())) {
            throw new BadInputException("unknown " + what + " " + quote(word) + "; did you mean " + nearest + "?");
        }
        return nearest;
    }

    /** A user's text in quotes, shortened, and unable to start a new line or steer a terminal. */
    public static String quote(String text) {
        return "'" + printable(shorten(text)) + "'";
    }

    /** The text with each control character replaced by its escape. */
    public static String printable(String text) {
        var safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int type = Character.getType(c);
            boolean steers = type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR;
            safe.append(steers ? String.format(Locale.ROOT, "\\u%04x", (int) c) : String.valueOf(c));
        }
        return safe.toString();
    }

    /** The shortest text that reads back as the same number: 7, not 7.0. */
    public static String number(double value) {
        double size = Math.abs(value);
        boolean plain = size == 0 || (size >= 1e-4 && size < 1e15);
        return plain ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }

    private static String shorten(String text) {
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    }
}
