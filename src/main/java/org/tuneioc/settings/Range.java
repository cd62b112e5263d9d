package org.tuneioc.settings;

import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The values that a numeric setting may take. */
public record Range(double low, double high, boolean excludesLow, boolean wholeOnly) {
    public static Range of(double low, double high) {
        return new Range(low, high, false, false);
    }

    public static Range aboveZeroTo(double high) {
        return new Range(0, high, true, false);
    }

    public static Range whole(double low, double high) {
        return new Range(low, high, false, true);
    }

    /** Returns the value, or throws {@link BadInputException} with the name and the range. */
    public double check(String name, double value) {
        boolean inside = (excludesLow ? value > low : value >= low) && value <= high;
        if (!inside || (wholeOnly && value != Math.rint(value))) {
            throw new BadInputException(name + " must be " + describe() + ", not " + Words.number(value));
        }
        return value;
    }

    /** For example "in (0, 1]". */
    public String describe() {
        return (wholeOnly ? "a whole number " : "") + (excludesLow ? "in (" : "in [") + Words.number(low) + ", "
                + Words.number(high) + "]";
    }
}
