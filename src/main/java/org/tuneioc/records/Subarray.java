package org.tuneioc.records;

import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** The filter {@code arr}. Both ends are included, and a negative one counts back from the present length. */
record Subarray(int start, int step, int end) implements ChannelFilter {
    @Override
    public int capacity(Pv source) {
        // Text keeps a final 0.
        return Math.max(1, count(source.capacity()) + (source.type() == ValueType.CHARS ? 1 : 0));
    }

    @Override
    public Reading change(Reading reading) {
        return new Reading(slice(reading.value()), reading.alarm(), reading.timeNanos());
    }

    @Override
    public boolean keepsValue() {
        return false;
    }

    private Value slice(Value value) {
        if (value instanceof Value.Reals reals) {
            double[] all = reals.values();
            return new Value.Reals(indices(all.length).mapToDouble(i -> all[i]).toArray());
        }
        if (value instanceof Value.Wholes wholes) {
            int[] all = wholes.values();
            return new Value.Wholes(indices(all.length).map(i -> all[i]).toArray());
        }
        byte[] text = (value.show() + "\0").getBytes(StandardCharsets.UTF_8);
        Value cut = Conversions.characters(
                indices(text.length).mapToDouble(i -> text[i]).toArray());
        // The mark for a character that was cut in two would be longer than the channel.
        return new Value.Text(cut.show().replace("\uFFFD", ""));
    }

    private IntStream indices(int length) {
        int first = first(length);
        return IntStream.range(0, count(length)).map(i -> first + i * step);
    }

    private int first(int length) {
        return Math.max(0, start < 0 ? length + start : start);
    }

    private int count(int length) {
        int last = Math.min(length - 1, Math.max(0, end < 0 ? length + end : end));
        return last < first(length) ? 0 : 1 + (last - first(length)) / step;
    }
}
