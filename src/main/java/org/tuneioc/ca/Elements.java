package org.tuneioc.ca;

import gov.aps.jca.CAStatus;
import gov.aps.jca.CAStatusException;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.text.Numbers;

/** Between a record's values and the protocol's arrays of elements. */
final class Elements {
    private Elements() {}

    /** A value that can be read as the wanted elements. Throws {@link BadInputException} for a text that is no number. */
    static Value of(Value value, ValueType type, Element wanted) {
        if (!(value instanceof Value.Text text)) {
            return value;
        }
        if (type == ValueType.CHARS) {
            byte[] bytes = (text.value() + "\0").getBytes(StandardCharsets.UTF_8);
            return new Value.Wholes(IntStream.range(0, bytes.length)
                    .map(i -> Byte.toUnsignedInt(bytes[i]))
                    .toArray());
        }
        if (wanted == Element.STRING) {
            return value;
        }
        return new Value.Real(text.value().isBlank() ? 0 : Numbers.parse("the text", text.value()));
    }

    static int length(Value value) {
        if (value instanceof Value.Reals reals) {
            return reals.values().length;
        }
        return value instanceof Value.Wholes wholes ? wholes.values().length : 1;
    }

    static double number(Value value, int index) {
        if (value instanceof Value.Reals reals) {
            return reals.values()[index];
        }
        return value instanceof Value.Wholes wholes ? wholes.values()[index] : value.number();
    }

    /** An enum's label, or a number with the PV's precision. */
    static String text(Value value, int index, Metadata metadata) {
        if (value instanceof Value.Text text) {
            return text.value();
        }
        double number = number(value, index);
        if (value instanceof Value.Real || value instanceof Value.Reals) {
            int precision = Math.max(0, Math.min(17, metadata.precision()));
            String format = "%." + precision + (Math.abs(number) < 1e16 ? "f" : "e");
            return String.format(Locale.ROOT, format, number);
        }
        int whole = (int) number;
        return whole >= 0 && whole < metadata.labels().size()
                ? metadata.labels().get(whole)
                : Integer.toString(whole);
    }

    /** What a put carries, unrounded: the records convert it or refuse it. */
    static Value written(Message put) throws CAStatusException, ProtocolException {
        if (put.type() < 0 || put.type() >= Element.BY_CODE.size()) {
            throw new CAStatusException(CAStatus.BADTYPE, "only the seven plain types can be written");
        }
        Element element = Element.BY_CODE.get(put.type());
        int count = put.count();
        // Clients cut a single string short after its 0.
        long needed = element == Element.STRING && count == 1 ? 1 : (long) count * element.bytes();
        if (count < 0 || needed > put.payload().limit()) {
            throw new ProtocolException(
                    "a put of " + count + " elements in " + put.payload().limit() + " bytes");
        }
        if (element == Element.STRING) {
            return new Value.Text(IntStream.range(0, count)
                    .mapToObj(i -> put.text(i * element.bytes(), element.bytes()))
                    .collect(Collectors.joining(" ")));
        }
        double[] numbers = new double[count];
        Arrays.setAll(numbers, i -> element.get(put.payload()));
        return count == 1 ? new Value.Real(numbers[0]) : new Value.Reals(numbers);
    }
}
