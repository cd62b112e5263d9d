package org.tuneioc.records;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Keeps a value within what its record declares, so that no client gets more than it was promised. */
final class Capacity {
    private Capacity() {}

    static int length(Value value) {
        if (value instanceof Value.Reals reals) {
            return reals.values().length;
        }
        return value instanceof Value.Wholes wholes ? wholes.values().length : 1;
    }

    /** The capacity of text is in UTF-8 bytes, with a final 0. */
    static Value fit(Value value, int capacity) {
        if (value instanceof Value.Text text) {
            CharBuffer characters = CharBuffer.wrap(text.value());
            StandardCharsets.UTF_8.newEncoder().encode(characters, ByteBuffer.allocate(capacity - 1), true);
            return new Value.Text(text.value().substring(0, characters.position()));
        }
        if (value instanceof Value.Reals reals && reals.values().length > capacity) {
            return new Value.Reals(Arrays.copyOf(reals.values(), capacity));
        }
        if (value instanceof Value.Wholes wholes && wholes.values().length > capacity) {
            return new Value.Wholes(Arrays.copyOf(wholes.values(), capacity));
        }
        return value;
    }
}
