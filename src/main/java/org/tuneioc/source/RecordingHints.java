package org.tuneioc.source;

import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * What the user says about a recording. Each value fills in for, or overrides, the file's own.
 *
 * @param column a table's column by name or number, or a SigMF channel by number; numbers count from 1
 * @param decimalMark a table's, where its numbers leave that open
 */
public record RecordingHints(
        @Nullable Double revolutionHz,
        @Nullable Band band,
        @Nullable Double sampleRateHz,
        @Nullable String column,
        @Nullable DecimalMark decimalMark) {

    public static final RecordingHints NONE = new RecordingHints(null, null, null, null, null);

    /** The sample rates and revolution frequencies that a recording may have. */
    public static final double MIN_HZ = 1;

    public static final double MAX_HZ = 1e11;

    public enum DecimalMark {
        POINT,
        COMMA
    }

    public RecordingHints {
        check("--f0", revolutionHz);
        check("--sample-rate", sampleRateHz);
    }

    public RecordingHints withRevolutionHz(double value) {
        return new RecordingHints(value, band, sampleRateHz, column, decimalMark);
    }

    public RecordingHints withBand(Band value) {
        return new RecordingHints(revolutionHz, value, sampleRateHz, column, decimalMark);
    }

    public RecordingHints withSampleRateHz(double value) {
        return new RecordingHints(revolutionHz, band, value, column, decimalMark);
    }

    public RecordingHints withColumn(String value) {
        return new RecordingHints(revolutionHz, band, sampleRateHz, value, decimalMark);
    }

    public RecordingHints withDecimalMark(DecimalMark value) {
        return new RecordingHints(revolutionHz, band, sampleRateHz, column, value);
    }

    private static void check(String flag, @Nullable Double hz) {
        if (hz != null && !(hz >= MIN_HZ && hz <= MAX_HZ)) {
            throw new BadInputException(flag + " must be a frequency from 1 to 1e11 Hz, not " + Words.number(hz));
        }
    }
}
