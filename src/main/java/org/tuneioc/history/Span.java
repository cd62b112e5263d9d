package org.tuneioc.history;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** A stretch of Unix time, without its end. */
@Internal
public record Span(long fromNanos, long toNanos) {
    private static final long LAST_SECOND = 9_000_000_000L;
    private static final DateTimeFormatter SHOWN =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSxxx", Locale.ROOT);

    /** Two times as people type them. A time of day for the end is the first such after the start; null is now. */
    public static Span parse(String from, @Nullable String to, ZonedDateTime now) {
        long fromNanos = parseTime("--from", from, now);
        ZonedDateTime dayLater =
                Instant.EPOCH.plusNanos(fromNanos - 1).atZone(now.getZone()).plusDays(1);
        return new Span(fromNanos, to == null ? nanos(now.toInstant()) : parseTime("--to", to, dayLater));
    }

    /** Reads a time as people type it. A time of day is the latest such before {@code now}, and in its zone. */
    public static long parseTime(String flag, String text, ZonedDateTime now) {
        String time = text.strip().replaceFirst(" +", "T").replaceFirst("(^|T)(\\d:)", "$10$2");
        try {
            Instant instant;
            if (time.matches("[1-8]\\d{8,9}(\\.\\d+)?")) {
                instant = Instant.EPOCH.plusNanos(WindowTable.nanos(Double.parseDouble(time)));
            } else if (time.matches(".*T.*[Z+-].*")) {
                instant = OffsetDateTime.parse(time).toInstant();
            } else if (time.contains("T")) {
                instant = LocalDateTime.parse(time).atZone(now.getZone()).toInstant();
            } else {
                ZonedDateTime today = now.with(LocalTime.parse(time));
                instant = (today.isAfter(now) ? today.minusDays(1) : today).toInstant();
            }
            return nanos(instant);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    flag + " " + Words.quote(text) + " is not a time; write it like 14:03:07, '2026-03-01 14:03:07.5',"
                            + " 2026-03-01T13:03:07Z or in Unix seconds",
                    e);
        }
    }

    static String show(long unixNanos) {
        return SHOWN.format(Instant.EPOCH.plusNanos(unixNanos).atZone(ZoneId.systemDefault()));
    }

    /** Throws for a time too far off to be in an archive. */
    private static long nanos(Instant instant) {
        if (instant.isBefore(Instant.EPOCH) || instant.getEpochSecond() >= LAST_SECOND) {
            throw new DateTimeException("out of range");
        }
        return instant.getEpochSecond() * 1_000_000_000 + instant.getNano();
    }

    boolean contains(long nanos) {
        return nanos >= fromNanos && nanos < toNanos;
    }

    @Override
    public String toString() {
        return show(fromNanos) + " to " + show(toNanos);
    }
}
