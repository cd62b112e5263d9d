package org.tuneioc.source.sigmf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.TextFiles;
import org.tuneioc.text.Words;

/** Walks through the metadata's JSON without keeping it. Every fault names the file and the line. */
final class MetaParser implements AutoCloseable {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxStringLength(1 << 20).build())
            .build();
    private static final LevenshteinDistance SLIP_OF_THE_PEN = new LevenshteinDistance(2);

    private final Dataset.Part part;
    private final JsonParser json;
    private String key = "the metadata";

    /** The first unknown key in the {@code tune} namespace, which only a later version of it may have. */
    private @Nullable BadInputException unknownTuneKey;

    private final Set<String> ignored = new HashSet<>();

    MetaParser(Dataset.Part part) {
        this.part = part;
        try {
            InputStream bytes = Files.newInputStream(part.file());
            try {
                bytes.skipNBytes(part.offset());
                json = JSON.createParser(TextFiles.decode(bytes));
            } catch (IOException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw BadInputException.unreadable(part.file(), e);
        }
    }

    /** Moves to the next value of a list; false at its end. */
    boolean nextElement() {
        JsonToken token = next();
        return token != null && token != JsonToken.END_ARRAY;
    }

    /** Moves to the value of the object's next key, and returns that key; null at the object's end. */
    @Nullable
    String nextKey() {
        while (next() == JsonToken.FIELD_NAME) {
            key = currentText();
            if (next() != JsonToken.VALUE_NULL) {
                return key;
            }
        }
        return null;
    }

    /** As {@link #nextKey()}, but in any letter case, passing over other tools' keys and refusing misspelt ones. */
    @Nullable
    String nextKey(List<String> wanted) {
        for (String found = nextKey(); found != null; found = nextKey()) {
            String name = found.strip().toLowerCase(Locale.ROOT);
            if (wanted.contains(name)) {
                return name;
            }
            if (ignored.size() > 1000) {
                ignored.clear();
            }
            if (ignored.add(name)) {
                checkSpelling(name, wanted);
            }
            skip();
        }
        return null;
    }

    private void checkSpelling(String name, List<String> wanted) {
        String nearest = Words.nearest(name, wanted);
        String message = "unknown key " + Words.quote(key) + "; did you mean " + nearest + "?";
        if (name.startsWith(Keys.EXTENSION + ":")) {
            if (Keys.OF_GLOBAL.contains(name) || Keys.OF_CAPTURE.contains(name)) {
                throw fault(name + " is in the wrong place; move it into "
                        + (Keys.OF_GLOBAL.contains(name) ? "\"global\"" : "an entry of \"captures\""));
            }
            unknownTuneKey = unknownTuneKey == null ? fault(message) : unknownTuneKey;
        } else if (SLIP_OF_THE_PEN.apply(name, nearest) >= 0) {
            throw fault(message);
        }
    }

    void refuseUnknownTuneKeys() {
        if (unknownTuneKey != null) {
            throw unknownTuneKey;
        }
    }

    void expectObject(String what) {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw fault(what + " must be a JSON object; enclose it in { }");
        }
    }

    void expectList(String what) {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw fault(what + " must be a JSON list; enclose it in [ ]");
        }
    }

    boolean atObject() {
        return json.currentToken() == JsonToken.START_OBJECT;
    }

    String text() {
        if (json.currentToken().isStructStart()) {
            throw wrongValue("a single value");
        }
        return currentText();
    }

    boolean flag() {
        if (json.currentToken().isBoolean()) {
            return json.currentToken() == JsonToken.VALUE_TRUE;
        }
        return switch (text().strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw wrongValue("true or false");
        };
    }

    /** Also takes a number in quotes. */
    double number(double low, double high) {
        double value;
        try {
            value = json.currentToken().isNumeric() ? json.getDoubleValue() : Double.parseDouble(text());
        } catch (IOException | NumberFormatException e) {
            value = Double.NaN;
        }
        if (!(value >= low && value <= high)) {
            throw wrongValue("a number from " + Words.number(low) + " to " + Words.number(high));
        }
        return value;
    }

    double frequencyHz() {
        return number(RecordingHints.MIN_HZ, RecordingHints.MAX_HZ);
    }

    long count() {
        double value = number(0, 1e18);
        if (value != Math.rint(value)) {
            throw wrongValue("a whole number");
        }
        try {
            return json.currentToken() == JsonToken.VALUE_NUMBER_INT ? json.getLongValue() : (long) value;
        } catch (IOException e) {
            throw unparsable(e);
        }
    }

    void skip() {
        try {
            json.skipChildren();
        } catch (IOException e) {
            throw unparsable(e);
        }
    }

    BadInputException wrongValue(String expected) {
        return fault(Words.printable(key) + " must be " + expected + ", not " + Words.quote(currentText()));
    }

    BadInputException fault(String message) {
        return BadInputException.at(
                part.name(), Math.max(1, json.currentTokenLocation().getLineNr()), message);
    }

    private String currentText() {
        try {
            return json.getText();
        } catch (IOException e) {
            throw unparsable(e);
        }
    }

    private @Nullable JsonToken next() {
        try {
            return json.nextToken();
        } catch (IOException e) {
            throw unparsable(e);
        }
    }

    private BadInputException unparsable(IOException cause) {
        if (!(cause instanceof JsonProcessingException syntax)) {
            return BadInputException.unreadable(part.file(), cause);
        }
        String detail = syntax.getOriginalMessage().replaceFirst("(?s) ?\\((for|start marker|from) .*", "");
        String message = cause instanceof JsonEOFException || detail.contains("end-of-input")
                ? "the JSON is cut short; copy the file again"
                : "not valid JSON (" + Words.printable(detail) + "); correct it, with straight double quotes"
                        + " and decimal points";
        return BadInputException.at(part.name(), json.currentLocation().getLineNr(), message);
    }

    @Override
    public void close() {
        try {
            json.close();
        } catch (IOException e) {
            throw BadInputException.unreadable(part.file(), e);
        }
    }
}
