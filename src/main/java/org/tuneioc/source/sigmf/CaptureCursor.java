package org.tuneioc.source.sigmf;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;

/** Steps through the captures of a file, and places each in the dataset and in time. */
final class CaptureCursor implements AutoCloseable {
    /** Dates are often rounded to the millisecond, or to the second. */
    private static final double DATE_TOLERANCE_S = 0.002;

    private static final double LONGEST_NANOS = 1e18;

    final Capture capture = new Capture();

    /** Counted from the dataset's first sample; {@link Long#MAX_VALUE} after the last capture. */
    long start;

    long timeNanos;
    double sampleRateHz;
    long lostSamples;
    boolean gap;

    /** The bytes up to this capture's first sample that are not samples. */
    long headerBytes;

    private final MetaParser parser;
    private final Global global;
    private final double nominalRateHz;
    private final double rateScale;
    private boolean listed;
    private boolean begun;
    private long firstIndex;
    private long globalIndex = -1;
    private long clockSample;
    private long clockNanos;
    private @Nullable Instant date;
    private long dateNanos;

    /** Stands before the first capture. A file without captures has one, empty, at sample 0. */
    CaptureCursor(Dataset.Part meta, Global global, double nominalRateHz) {
        this.global = global;
        this.nominalRateHz = nominalRateHz;
        rateScale = Double.isNaN(global.sampleRateHz) ? 1 : nominalRateHz / global.sampleRateHz;
        sampleRateHz = nominalRateHz;
        parser = new MetaParser(meta);
        try {
            parser.nextElement();
            String key = parser.nextKey(Keys.OF_ROOT);
            while (key != null && !key.equals(Keys.CAPTURES)) {
                parser.skip();
                key = parser.nextKey(Keys.OF_ROOT);
            }
            listed = key != null;
        } catch (BadInputException e) {
            parser.close();
            throw e;
        }
    }

    boolean advance() {
        listed = listed && parser.nextElement();
        if (listed) {
            capture.read(parser);
        } else {
            capture.clear();
            if (begun) {
                start = Long.MAX_VALUE;
                return false;
            }
        }
        if (!begun) {
            firstIndex = capture.sampleStart >= global.firstIndex ? global.firstIndex : 0;
        }
        long previous = start;
        start = capture.sampleStart - firstIndex;
        if (start < previous) {
            throw fault("this capture starts at sample " + capture.sampleStart + ", before the one above it; sort them"
                    + " by " + Keys.SAMPLE_START);
        }
        headerBytes += capture.headerBytes;
        findLosses(start - previous);
        findTime();
        begun = true;
        return true;
    }

    private void findLosses(long samplesSincePrevious) {
        long expected = globalIndex < 0 ? -1 : globalIndex + samplesSincePrevious;
        long skipped = expected >= 0 && capture.globalIndex >= 0 ? capture.globalIndex - expected : 0;
        lostSamples = capture.lostSamples >= 0 ? capture.lostSamples : Math.max(0, skipped);
        gap = capture.gap || skipped != 0;
        if (expected < 0 && capture.globalIndex < 0 && capture.lostSamples < 0 && capture.timeNanos < 0) {
            findPause();
        }
        gap |= lostSamples > 0;
        globalIndex = capture.globalIndex >= 0 ? capture.globalIndex : expected < 0 ? -1 : expected + lostSamples;
    }

    private void findPause() {
        Instant now = capture.datetime;
        if (now != null && date != null) {
            Duration between = Duration.between(date, now);
            double pauseS = between.getSeconds() + 1e-9 * (between.getNano() - (clockAt(start) - dateNanos));
            boolean wholeSeconds = now.get(ChronoField.NANO_OF_SECOND) + date.get(ChronoField.NANO_OF_SECOND) == 0;
            if (pauseS > (wholeSeconds ? 1 : DATE_TOLERANCE_S)) {
                lostSamples = Math.round(pauseS * sampleRateHz);
            }
        }
    }

    private void findTime() {
        double rateHz = Double.isNaN(capture.sampleRateHz) ? nominalRateHz : capture.sampleRateHz * rateScale;
        double lostNanos = begun ? lostSamples * 1e9 / sampleRateHz : 0;
        if (clockNanos + (start - clockSample) * 1e9 / sampleRateHz + lostNanos > LONGEST_NANOS) {
            throw fault("this capture lies more than 30 years after the first; correct its sample counts or its date");
        }
        long time = capture.timeNanos >= 0
                ? Math.round(capture.timeNanos / rateScale)
                : clockAt(start) + Math.round(lostNanos);
        if (time < timeNanos) {
            throw fault(Keys.TIME + " is earlier than the capture above; times must rise");
        }
        if (time != clockAt(start) || rateHz != sampleRateHz) {
            clockSample = start;
            clockNanos = time;
        }
        timeNanos = time;
        sampleRateHz = rateHz;
        if (capture.datetime != null) {
            date = capture.datetime;
            dateNanos = time;
        }
    }

    /** The time of a sample of this capture. Rounding does not add up from one capture to the next. */
    long clockAt(long sample) {
        return clockNanos + Math.round((sample - clockSample) * 1e9 / sampleRateHz);
    }

    BadInputException fault(String message) {
        return parser.fault(message);
    }

    @Override
    public void close() {
        parser.close();
    }
}
