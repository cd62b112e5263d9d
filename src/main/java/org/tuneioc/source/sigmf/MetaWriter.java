package org.tuneioc.source.sigmf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.StreamInfo;
import org.tuneioc.text.Words;

/** Writes the metadata as blocks arrive: a capture for each, with only the keys that a reader could not infer. */
final class MetaWriter {
    private static final long TIME_TOLERANCE_NANOS = 2;

    private final JsonGenerator json;
    private final double nominalRateHz;
    private final @Nullable Instant startTime;

    /** Waits for the next block, which shows whether interpolating f0 gives its slope. */
    private final Capture pending = new Capture();

    private boolean begun;
    private long pendingNanos;
    private long originNanos;
    private long samples;
    private long clockSample;
    private long clockNanos;
    private double clockRateHz;
    private boolean gap;
    private boolean cycleStart;
    private long cycleId;
    private long lostSamples;

    MetaWriter(OutputStream out, StreamInfo info, Datatype datatype, SigmfWriter.Extras extras) throws IOException {
        nominalRateHz = info.sampleRateHz();
        clockRateHz = nominalRateHz;
        startTime = extras.startTime();
        json = new JsonFactory().createGenerator(out).setPrettyPrinter(new CapturePerLine());
        json.writeStartObject();
        json.writeObjectFieldStart(Keys.GLOBAL);
        json.writeStringField(Keys.DATATYPE, datatype.text());
        writeNumber(Keys.SAMPLE_RATE, nominalRateHz);
        json.writeNumberField(Keys.CHANNELS, info.channels());
        json.writeStringField(Keys.VERSION, "1.2.0");
        json.writeStringField("core:recorder", "tune-ioc");
        json.writeStringField(
                Keys.DESCRIPTION, extras.description().isEmpty() ? info.description() : extras.description());
        json.writeArrayFieldStart(Keys.EXTENSIONS);
        json.writeStartObject();
        json.writeStringField("name", Keys.EXTENSION);
        json.writeStringField("version", Keys.EXTENSION_MAJOR + "." + Keys.EXTENSION_MINOR + ".0");
        json.writeBooleanField("optional", true);
        json.writeEndObject();
        json.writeEndArray();
        writeNumber(Keys.BAND_LOW, info.band().lowHz());
        writeNumber(Keys.BAND_HIGH, info.band().highHz());
        json.writeBooleanField(Keys.SIMULATED, info.simulated());
        json.writeObjectFieldStart(Keys.PARAMETERS);
        for (var parameter : new TreeMap<>(extras.parameters()).entrySet()) {
            json.writeStringField(parameter.getKey(), parameter.getValue());
        }
        json.writeEndObject();
        json.writeEndObject();
        json.writeArrayFieldStart(Keys.CAPTURES);
    }

    void add(SampleBlock block) throws IOException {
        gap |= block.gap || block.lostSamples > 0;
        if (block.cycleStart) {
            cycleStart = true;
            cycleId = block.cycleId;
        }
        lostSamples += block.lostSamples;
        if (block.count == 0) {
            return;
        }
        long expectedNanos = clockNanos + Math.round((samples - clockSample) * 1e9 / clockRateHz);
        if (!begun || block.timeNanos - originNanos <= pendingNanos) { // a clock that steps back carries on instead
            originNanos = block.timeNanos - expectedNanos;
        }
        long nanos = block.timeNanos - originNanos;
        boolean timed = gap || Math.abs(nanos - expectedNanos) > TIME_TOLERANCE_NANOS;
        nanos = timed ? nanos : expectedNanos;
        boolean known = block.revolutionHz >= RecordingHints.MIN_HZ && block.revolutionHz <= RecordingHints.MAX_HZ;
        if (begun) {
            double slope = (block.revolutionHz - pending.revolutionHz) * 1e9 / (nanos - pendingNanos);
            writePending(known && !cycleStart ? slope : 0);
        }
        if (nanos != expectedNanos || block.sampleRateHz != clockRateHz) {
            clockSample = samples;
            clockNanos = nanos;
            clockRateHz = block.sampleRateHz;
        }
        pending.sampleStart = samples;
        pending.timeNanos = timed ? nanos : -1;
        pending.revolutionUnknown = !known;
        pending.revolutionHz = block.revolutionHz;
        pending.slopeHzPerS = Double.isFinite(block.revolutionSlopeHzPerS) ? block.revolutionSlopeHzPerS : 0;
        pending.sampleRateHz = block.sampleRateHz;
        pending.clippedChannels = block.clippedChannels;
        pending.cycleStart = cycleStart;
        pending.cycleId = cycleId;
        pending.noBeam = block.noBeam;
        pending.gap = gap;
        pending.lostSamples = lostSamples;
        pendingNanos = nanos;
        samples += block.count;
        begun = true;
        gap = false;
        cycleStart = false;
        lostSamples = 0;
    }

    /** Completes the JSON and flushes it. */
    void finish() throws IOException {
        if (begun) {
            writePending(0);
        }
        json.writeEndArray();
        json.writeArrayFieldStart(Keys.ANNOTATIONS);
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private void writePending(double inferredSlopeHzPerS) throws IOException {
        json.writeStartObject();
        json.writeNumberField(Keys.SAMPLE_START, pending.sampleStart);
        if (pending.sampleStart == 0 && startTime != null) {
            json.writeStringField(Keys.DATETIME, startTime.toString());
        }
        writeFlag(Keys.F0_UNKNOWN, pending.revolutionUnknown);
        if (!pending.revolutionUnknown) {
            writeNumber(Keys.F0, pending.revolutionHz);
            if (!(Math.abs(pending.slopeHzPerS - inferredSlopeHzPerS) <= 1e-9 * Math.abs(pending.slopeHzPerS))) {
                writeNumber(Keys.F0_SLOPE, pending.slopeHzPerS);
            }
        }
        writeFlag(Keys.CYCLE_START, pending.cycleStart);
        if (pending.cycleStart && pending.cycleId >= 0) {
            json.writeNumberField(Keys.CYCLE_ID, pending.cycleId);
        }
        writeFlag(Keys.NO_BEAM, pending.noBeam);
        writeFlag(Keys.GAP, pending.gap);
        if (pending.lostSamples > 0) {
            json.writeNumberField(Keys.LOST_SAMPLES, pending.lostSamples);
        }
        if (pending.timeNanos >= 0) {
            json.writeNumberField(Keys.TIME, pending.timeNanos);
        }
        if (pending.clippedChannels != 0) {
            json.writeNumberField(Keys.CLIPPED, pending.clippedChannels);
        }
        if (pending.sampleRateHz != nominalRateHz) {
            writeNumber(Keys.CAPTURE_RATE, pending.sampleRateHz);
        }
        json.writeEndObject();
    }

    private void writeFlag(String key, boolean set) throws IOException {
        if (set) {
            json.writeBooleanField(key, true);
        }
    }

    private void writeNumber(String key, double value) throws IOException {
        json.writeFieldName(key);
        json.writeNumber(Words.number(value));
    }

    /** A line for each global key and for each capture. */
    private static final class CapturePerLine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getParent().inArray() ? ", " : ",\n ");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(",\n  ");
        }
    }
}
