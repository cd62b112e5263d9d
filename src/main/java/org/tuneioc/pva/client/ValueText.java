package org.tuneioc.pva.client;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epics.pvdata.factory.ConvertFactory;
import org.epics.pvdata.pv.Convert;
import org.epics.pvdata.pv.PVDouble;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVInt;
import org.epics.pvdata.pv.PVScalar;
import org.epics.pvdata.pv.PVScalarArray;
import org.epics.pvdata.pv.PVString;
import org.epics.pvdata.pv.PVStringArray;
import org.epics.pvdata.pv.PVStructure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.Value;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/** A PV's {@code value} field to text and back. */
final class ValueText {
    private static final Convert CONVERT = ConvertFactory.getConvert();

    private ValueText() {}

    static String show(PVField value) {
        if (value instanceof PVStructure choice && choice.getSubField("index") instanceof PVInt index) {
            List<String> labels = labels(choice);
            return index.get() >= 0 && index.get() < labels.size() ? labels.get(index.get()) : show(index);
        }
        if (value instanceof PVScalarArray array
                && array.getScalarArray().getElementType().isNumeric()) {
            return new Value.Reals(numbers(array)).show();
        }
        if (value instanceof PVDouble real) {
            return Words.number(real.get());
        }
        return value instanceof PVScalar scalar
                ? String.valueOf(CONVERT.toString(scalar))
                : value.toString().replaceAll("\\s+", " ");
    }

    /** Sets the value and returns the field to send. Words that do not fit its type are a {@link BadInputException}. */
    static PVField parse(String name, @Nullable PVField value, List<String> words) {
        String text = String.join(" ", words);
        if (value instanceof PVString string) {
            string.put(text);
            return string;
        }
        if (value instanceof PVStructure choice && choice.getSubField("index") instanceof PVInt index) {
            index.put(choice(name, labels(choice), text));
            return index;
        }
        if (value instanceof PVScalar scalar
                && scalar.getScalar().getScalarType().isNumeric()) {
            double number = Numbers.parse(name, text);
            CONVERT.fromDouble(scalar, number);
            if (scalar.getScalar().getScalarType().isInteger() && CONVERT.toDouble(scalar) != number) {
                throw notWhole(name, text);
            }
            return scalar;
        }
        if (value instanceof PVScalarArray array
                && array.getScalarArray().getElementType().isNumeric()) {
            double[] numbers = words.stream()
                    .mapToDouble(word -> Numbers.parse(name, word))
                    .toArray();
            array.setLength(0);
            CONVERT.fromDoubleArray(array, 0, numbers.length, numbers, 0);
            if (array.getScalarArray().getElementType().isInteger() && !Arrays.equals(numbers(array), numbers)) {
                throw notWhole(name, text);
            }
            return array;
        }
        throw new BadInputException(name + " holds no number, text, enum or array of numbers; use pvput");
    }

    private static int choice(String name, List<String> labels, String text) {
        return IntStream.range(0, labels.size())
                .filter(index -> labels.get(index).equalsIgnoreCase(text))
                .findFirst()
                .orElseGet(() -> {
                    if (!text.matches("\\d{1,9}")) {
                        throw new BadInputException(
                                "no such choice: " + name + " takes one of " + labels + ", not " + Words.quote(text));
                    }
                    return Integer.parseInt(text);
                });
    }

    private static BadInputException notWhole(String name, String text) {
        return new BadInputException(
                "not a whole number that fits: " + name + " cannot be " + Words.quote(text) + "; write it like 12");
    }

    private static double[] numbers(PVScalarArray array) {
        double[] numbers = new double[array.getLength()];
        CONVERT.toDoubleArray(array, 0, numbers.length, numbers, 0);
        return numbers;
    }

    private static List<String> labels(PVStructure choice) {
        if (!(choice.getSubField("choices") instanceof PVStringArray array)) {
            return List.of();
        }
        String[] labels = new String[array.getLength()];
        CONVERT.toStringArray(array, 0, labels.length, labels, 0);
        return List.of(labels);
    }
}
