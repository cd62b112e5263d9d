package org.tuneioc.records;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.Words;

/** A PV's value. Arrays are shared between threads: nobody changes one once it is in a value. */
public sealed interface Value {
    /** As the console and the put log show it. */
    String show();

    record Real(double value) implements Value {
        @Override
        public String show() {
            return Words.number(value);
        }
    }

    record Whole(int value) implements Value {
        @Override
        public String show() {
            return Integer.toString(value);
        }
    }

    record Text(String value) implements Value {
        @Override
        public String show() {
            return value;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never changed, and compared by content
    record Reals(double[] values) implements Value {
        @Override
        public String show() {
            return Arrays.stream(values).mapToObj(Words::number).collect(Collectors.joining(", ", "[", "]"));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Reals reals && Arrays.equals(values, reals.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never changed, and compared by content
    record Wholes(int[] values) implements Value {
        @Override
        public String show() {
            return Arrays.toString(values);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Wholes wholes && Arrays.equals(values, wholes.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    /** The value of a {@link Real} or a {@link Whole}; NaN for the others. */
    default double number() {
        if (this instanceof Real real) {
            return real.value();
        }
        return this instanceof Whole whole ? whole.value() : Double.NaN;
    }
}
