package org.tuneioc.text;

import java.util.regex.Pattern;

/** Reads a number as people type it. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d++)?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private Numbers() {}

    /** A finite number with a decimal point, or with a decimal comma where that cannot be a thousands separator. */
    public static double parse(String name, String text) {
        String number = text.strip().replace('\u2212', '-');
        if (THOUSANDS.matcher(number).matches()) {
            throw new BadInputException("ambiguous number: " + name + " is " + Words.quote(text)
                    + "; write it with a decimal point and no thousands separator");
        }
        double value = DECIMAL.matcher(number).matches() ? Double.parseDouble(number.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new BadInputException(
                    "not a number: " + name + " is " + Words.quote(text) + "; write it like 0.25 or 7.5e6");
        }
        return value;
    }
}
