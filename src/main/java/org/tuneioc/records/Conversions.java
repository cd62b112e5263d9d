package org.tuneioc.records;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/** Turns what a client wrote into the kind of value that a PV holds. Nothing is rounded or cut silently. */
final class Conversions {
    private static final int MOST_STATES = 16;

    private Conversions() {}

    /** In decimal, or in hexadecimal as EPICS' files have it. */
    static double number(String name, String text) {
        return text.matches("0[xX]\\p{XDigit}{1,8}") ? (double) Long.decode(text) : Numbers.parse(name, text);
    }

    static Value convert(Value value, Pv pv) {
        return switch (pv.type()) {
            case DOUBLE -> new Value.Real(scalar(value, pv));
            case INT -> new Value.Whole(whole(scalar(value, pv), pv));
            case ENUM -> new Value.Whole(choice(value, pv));
            case STRING -> new Value.Text(value.show());
            case CHARS -> value instanceof Value.Text ? value : characters(numbers(value, pv));
            case DOUBLE_ARRAY -> new Value.Reals(numbers(value, pv));
            case INT_ARRAY ->
                new Value.Wholes(Arrays.stream(numbers(value, pv))
                        .mapToInt(number -> whole(number, pv))
                        .toArray());
        };
    }

    /** UTF-8, up to the first 0. */
    static Value characters(double[] codes) {
        var bytes = new ByteArrayOutputStream();
        Arrays.stream(codes).takeWhile(code -> code != 0).forEach(code -> bytes.write((int) code));
        return new Value.Text(bytes.toString(StandardCharsets.UTF_8));
    }

    private static double scalar(Value value, Pv pv) {
        double[] numbers = numbers(value, pv);
        if (numbers.length == 0) {
            throw new BadInputException("no value: " + pv.name() + " takes one number");
        }
        return numbers[0];
    }

    private static double[] numbers(Value value, Pv pv) {
        double[] numbers;
        if (value instanceof Value.Reals reals) {
            numbers = reals.values().clone();
        } else if (value instanceof Value.Wholes wholes) {
            numbers = Arrays.stream(wholes.values()).asDoubleStream().toArray();
        } else if (value instanceof Value.Text text) {
            String[] words = pv.capacity() == 1
                    ? new String[] {text.value()}
                    : text.value().replaceAll("[\\[\\]]", "").strip().split("[,\\s]+", pv.capacity() + 1);
            numbers = Arrays.stream(words)
                    .mapToDouble(word -> number(pv.name(), word))
                    .toArray();
        } else {
            numbers = new double[] {value.number()};
        }
        if (numbers.length > pv.capacity()) {
            throw new BadInputException("too many elements: " + pv.name() + " takes at most " + pv.capacity());
        }
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                throw new BadInputException("not a finite number: " + pv.name() + " cannot be " + number);
            }
        }
        return numbers;
    }

    private static int whole(double number, Pv pv) {
        if (number != (int) number) {
            throw new BadInputException("not a whole number: " + pv.name() + " cannot be " + Words.number(number));
        }
        return (int) number;
    }

    private static int choice(Value value, Pv pv) {
        List<String> labels = pv.metadata().labels();
        String text = value.show().replaceAll("^\\[|]$", "").strip();
        if (labels.isEmpty() && text.matches("\\d{1,2}") && Integer.parseInt(text) < MOST_STATES) {
            return Integer.parseInt(text);
        }
        for (int index = 0; index < labels.size(); index++) {
            if (labels.get(index).equalsIgnoreCase(text) || text.equals(Integer.toString(index))) {
                return index;
            }
        }
        throw new BadInputException(
                "no such choice: " + pv.name() + " takes one of " + labels + ", not " + Words.quote(text));
    }
}
