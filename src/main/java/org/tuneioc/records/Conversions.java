package org.tuneioc.records;

import java.util.Arrays;
import java.util.List;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/** Turns what a client wrote into the kind of value that a PV holds. Nothing is rounded or cut silently. */
final class Conversions {
    private Conversions() {}

    static Value convert(Value value, Pv pv) {
        return switch (pv.type()) {
            case DOUBLE -> new Value.Real(scalar(value, pv));
            case INT -> new Value.Whole(whole(scalar(value, pv), pv));
            case ENUM -> new Value.Whole(choice(value, pv));
            case STRING, CHARS -> new Value.Text(value.show());
            case DOUBLE_ARRAY -> new Value.Reals(numbers(value, pv));
            case INT_ARRAY ->
                new Value.Wholes(Arrays.stream(numbers(value, pv))
                        .mapToInt(number -> whole(number, pv))
                        .toArray());
        };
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
                    .mapToDouble(word -> Numbers.parse(pv.name(), word))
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
        for (int index = 0; index < labels.size(); index++) {
            if (labels.get(index).equalsIgnoreCase(text) || text.equals(Integer.toString(index))) {
                return index;
            }
        }
        throw new BadInputException(
                "no such choice: " + pv.name() + " takes one of " + labels + ", not " + Words.quote(text));
    }
}
