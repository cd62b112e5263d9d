package org.tuneioc.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One PV's samples in the archiver's JSON, read as they arrive. Their times rise. */
final class Samples implements Closeable {
    private static final int MOST_ELEMENTS = 1_000_000;
    private static final int INVALID = 3;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    @SuppressWarnings("ArrayRecordComponent") // new for each caller
    record Sample(long timeNanos, boolean valid, double[] values) {
        double number() {
            return valid && values.length > 0 ? values[0] : Double.NaN;
        }
    }

    private final String pv;
    private final JsonParser parser;
    private boolean inData;
    private long latestNanos = Long.MIN_VALUE;

    Samples(String pv, InputStream json) throws IOException {
        this.pv = pv;
        parser = JSON.createParser(json);
    }

    static Samples none(String pv) throws IOException {
        return new Samples(pv, InputStream.nullInputStream());
    }

    /** Null at the end. While the archiver moves a file between its stores it gives samples twice; those are skipped. */
    @Nullable
    Sample next() throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                    inData = token == JsonToken.START_ARRAY && "data".equals(parser.currentName());
                } else if (token == JsonToken.START_OBJECT && inData) {
                    Sample sample = sample();
                    if (sample.timeNanos() > latestNanos) {
                        latestNanos = sample.timeNanos();
                        return sample;
                    }
                }
            }
            return null;
        } catch (IOException e) {
            String why = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.toString();
            throw new IOException("the answer for " + pv + " is cut short or is not an archiver's (" + why + ")", e);
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }

    private Sample sample() throws IOException {
        long nanos = 0;
        boolean valid = true;
        double[] values = {};
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            switch (field) {
                case "secs" -> nanos += parser.getLongValue() * 1_000_000_000;
                case "nanos" -> nanos += parser.getLongValue();
                case "severity" -> valid = parser.getIntValue() < INVALID;
                case "val" -> values = values();
                default -> parser.skipChildren();
            }
        }
        return new Sample(nanos, valid, values);
    }

    private double[] values() throws IOException {
        if (!parser.isExpectedStartArrayToken()) {
            return new double[] {parser.getDoubleValue()};
        }
        DoubleStream.Builder values = DoubleStream.builder();
        for (int count = 1; parser.nextToken() != JsonToken.END_ARRAY; count++) {
            if (count > MOST_ELEMENTS) {
                throw new IOException("an array of more than " + MOST_ELEMENTS + " numbers");
            }
            values.add(parser.getDoubleValue());
        }
        return values.build().toArray();
    }
}
