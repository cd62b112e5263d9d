package org.tuneioc.records;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what follows the field in a channel's name: {@code [start:step:end]}, then filters in JSON5. */
final class Modifiers {
    private static final String INDEX = "\\s*([+-]?\\d{1,9})?\\s*";
    private static final Pattern RANGE = Pattern.compile("\\[" + INDEX + "(?:(?::" + INDEX + ")?(:)" + INDEX + ")?]");
    private static final ObjectMapper JSON5 = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Modifiers() {}

    /** Null if the text is not understood: as in a C IOC, there is then no such channel. */
    static @Nullable Pv apply(Pv source, String text) {
        try {
            Pv pv = source;
            Matcher range = RANGE.matcher(text);
            String rest = text;
            if (range.lookingAt()) {
                boolean single = range.group(3) == null && range.group(1) != null;
                int start = index(range.group(1), 0);
                pv = subarray(pv, start, index(range.group(2), 1), single ? start : index(range.group(4), -1));
                rest = text.substring(range.end());
            }
            if (!rest.isEmpty()) {
                JsonNode filters = JSON5.readTree(rest);
                require(filters.isObject());
                for (Map.Entry<String, JsonNode> filter : filters.properties()) {
                    pv = filter(pv, filter.getKey(), filter.getValue());
                }
            }
            return pv;
        } catch (JsonProcessingException | IllegalArgumentException e) {
            return null;
        }
    }

    private static Pv filter(Pv pv, String name, JsonNode options) {
        return switch (name) {
            case "arr" -> {
                known(options, "s", "i", "e");
                yield subarray(pv, whole(options, "s", 0), whole(options, "i", 1), whole(options, "e", -1));
            }
            case "dec" -> {
                known(options, "n");
                require(whole(options, "n", 0) > 0);
                yield new FilteredPv(pv, new Thinning.Decimation(whole(options, "n", 0)));
            }
            case "dbnd" -> deadband(pv, options);
            case "ts" -> time(pv, options);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** A scalar passes unchanged. */
    private static Pv subarray(Pv pv, int start, int step, int end) {
        require(step > 0);
        return pv.capacity() == 1 ? pv : new FilteredPv(pv, new Subarray(start, step, end));
    }

    /** Text and arrays pass unchanged. */
    private static Pv deadband(Pv pv, JsonNode options) {
        known(options, "d", "m", "abs", "rel");
        boolean relative =
                options.has("rel") || word(options, "m", "abs", "rel").equals("rel");
        String key = options.has("rel") ? "rel" : options.has("abs") ? "abs" : "d";
        var filter = new Thinning.Deadband(number(options, key, 0), relative);
        boolean scalar = pv.type() == ValueType.DOUBLE || pv.type() == ValueType.INT || pv.type() == ValueType.ENUM;
        return scalar ? new FilteredPv(pv, filter) : pv;
    }

    private static Pv time(Pv pv, JsonNode options) {
        known(options, "num", "str", "epoch");
        String form = word(options, "num", "dbl", "sec", "nsec", "ts") + word(options, "str", "epics", "iso");
        return new FilteredPv(
                pv,
                new TimeFilter(
                        form.isEmpty() ? TimeFilter.Form.NOW : TimeFilter.Form.valueOf(form.toUpperCase(Locale.ROOT)),
                        word(options, "epoch", "epics", "unix").equals("unix")));
    }

    private static int index(@Nullable String text, int fallback) {
        return text == null ? fallback : Integer.parseInt(text);
    }

    private static int whole(JsonNode options, String key, int fallback) {
        double number = number(options, key, fallback);
        require(number == (int) number);
        return (int) number;
    }

    /** A number may stand in quotes. */
    private static double number(JsonNode options, String key, double fallback) {
        return options.has(key) ? Double.parseDouble(options.path(key).asText()) : fallback;
    }

    /** Empty if it is not given. */
    private static String word(JsonNode options, String key, String... choices) {
        String word = options.path(key).asText();
        require(!options.has(key) || List.of(choices).contains(word));
        return word;
    }

    private static void known(JsonNode options, String... keys) {
        require(options.isObject());
        options.fieldNames().forEachRemaining(key -> require(List.of(keys).contains(key)));
    }

    private static void require(boolean understood) {
        if (!understood) {
            throw new IllegalArgumentException("not a filter");
        }
    }
}
