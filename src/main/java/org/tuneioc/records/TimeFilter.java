package org.tuneioc.records;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** The filter {@code ts}: the timestamp as the value, or the present time as the timestamp. */
record TimeFilter(Form form, boolean unixEpoch) implements ChannelFilter {
    private static final long EPICS_EPOCH_SECONDS = 631_152_000;
    private static final Metadata PLAIN = Metadata.plain("", 0, List.of());
    private static final DateTimeFormatter EPICS_TEXT = local("uuuu-MM-dd HH:mm:ss.SSSSSS");
    private static final DateTimeFormatter ISO_TEXT = local("uuuu-MM-dd'T'HH:mm:ss.SSSSSSxx");

    /** But for the first, as the filter's parameters spell them. */
    enum Form {
        NOW,
        DBL,
        SEC,
        NSEC,
        TS,
        EPICS,
        ISO
    }

    @Override
    public ValueType type(Pv source) {
        return switch (form) {
            case NOW -> source.type();
            case DBL, SEC, NSEC -> ValueType.DOUBLE;
            case TS -> ValueType.DOUBLE_ARRAY;
            case EPICS, ISO -> ValueType.STRING;
        };
    }

    @Override
    public int capacity(Pv source) {
        return switch (form) {
            case NOW -> source.capacity();
            case TS -> 2;
            default -> 1;
        };
    }

    @Override
    public Metadata metadata(Metadata metadata) {
        return keepsValue() ? metadata : PLAIN;
    }

    @Override
    public Reading change(Reading reading) {
        Instant time = Instant.ofEpochSecond(0, reading.timeNanos());
        double seconds = (double) (time.getEpochSecond() - (unixEpoch ? 0 : EPICS_EPOCH_SECONDS));
        Value value = switch (form) {
            case NOW -> reading.value();
            case DBL -> new Value.Real(seconds + time.getNano() * 1e-9);
            case SEC -> new Value.Real(seconds);
            case NSEC -> new Value.Real(time.getNano());
            case TS -> new Value.Reals(new double[] {seconds, time.getNano()});
            case EPICS -> new Value.Text(EPICS_TEXT.format(time));
            case ISO -> new Value.Text(ISO_TEXT.format(time));
        };
        return new Reading(value, reading.alarm(), keepsValue() ? EpochClock.nanos() : reading.timeNanos());
    }

    @Override
    public boolean keepsValue() {
        return form == Form.NOW;
    }

    private static DateTimeFormatter local(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneId.systemDefault());
    }
}
