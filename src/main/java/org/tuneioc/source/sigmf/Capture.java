package org.tuneioc.source.sigmf;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;

/** One entry of {@code captures}, as written. Reused. A count that it lacks is -1, another number NaN. */
final class Capture {
    long sampleStart;
    long globalIndex;
    long headerBytes;
    long lostSamples;
    long timeNanos;
    long cycleId;
    double revolutionHz;
    double slopeHzPerS;
    double sampleRateHz;
    double centreHz;
    boolean revolutionUnknown;
    boolean cycleStart;
    boolean noBeam;
    boolean gap;
    int clippedChannels;

    @Nullable
    Instant datetime;

    Capture() {
        clear();
    }

    void clear() {
        sampleStart = 0;
        globalIndex = -1;
        headerBytes = 0;
        lostSamples = -1;
        timeNanos = -1;
        revolutionHz = Double.NaN;
        slopeHzPerS = Double.NaN;
        sampleRateHz = Double.NaN;
        centreHz = Double.NaN;
        revolutionUnknown = false;
        cycleStart = false;
        cycleId = SampleBlock.NO_CYCLE_ID;
        noBeam = false;
        gap = false;
        clippedChannels = 0;
        datetime = null;
    }

    /** Reads the object at which the parser stands. */
    void read(MetaParser parser) {
        clear();
        parser.expectObject("a capture");
        int seen = 0;
        for (String key = parser.nextKey(Keys.OF_CAPTURE); key != null; key = parser.nextKey(Keys.OF_CAPTURE)) {
            int bit = 1 << Keys.OF_CAPTURE.indexOf(key);
            if ((seen & bit) != 0) {
                throw parser.fault(key + " is given twice in one capture; remove one");
            }
            seen |= bit;
            switch (key) {
                case Keys.SAMPLE_START -> sampleStart = parser.count();
                case Keys.GLOBAL_INDEX -> globalIndex = parser.count();
                case Keys.HEADER_BYTES -> headerBytes = (long) parser.number(0, Integer.MAX_VALUE);
                case Keys.FREQUENCY -> centreHz = parser.number(-1e12, 1e12);
                case Keys.DATETIME -> datetime = instant(parser.text());
                case Keys.F0 -> revolutionHz = parser.frequencyHz();
                case Keys.F0_SLOPE -> slopeHzPerS = parser.number(-Double.MAX_VALUE, Double.MAX_VALUE);
                case Keys.F0_UNKNOWN -> revolutionUnknown = parser.flag();
                case Keys.CYCLE_START -> cycleStart = parser.flag();
                case Keys.CYCLE_ID -> cycleId = parser.count();
                case Keys.NO_BEAM -> noBeam = parser.flag();
                case Keys.GAP -> gap = parser.flag();
                case Keys.LOST_SAMPLES -> lostSamples = parser.count();
                case Keys.TIME -> timeNanos = parser.count();
                case Keys.CLIPPED -> clippedChannels = (int) parser.number(0, Integer.MAX_VALUE);
                case Keys.CAPTURE_RATE -> sampleRateHz = parser.frequencyHz();
                default -> throw new IllegalArgumentException(key);
            }
        }
    }

    /** Null for a date that is not ISO 8601: dates serve only to find pauses between captures. */
    private static @Nullable Instant instant(String text) {
        String iso = text.strip().replace(' ', 'T');
        try {
            return OffsetDateTime.parse(iso.matches(".*:\\d\\d:\\d\\d([.]\\d*)?") ? iso + "Z" : iso)
                    .toInstant();
        } catch (DateTimeParseException e) {
            return null;
        }
    }
}
