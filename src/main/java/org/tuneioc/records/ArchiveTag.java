package org.tuneioc.records;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A record's {@code info(archive, "Monitor SECONDS")}. The method is MONITOR or SCAN. */
record ArchiveTag(String method, String period) {
    static final String NAME = "archive";

    /** The shortest period that an archiver accepts. It gives the largest buffer: 101 samples in 10 s. */
    static final ArchiveTag FASTEST = new ArchiveTag("MONITOR", "0.1");

    private static final Pattern FORM = Pattern.compile("(?i)(monitor|scan) +(\\d+(?:\\.\\d+)?)");

    /** Null for no text, or text of another form. */
    static @Nullable ArchiveTag parse(@Nullable String text) {
        Matcher parts = FORM.matcher(text == null ? "" : text.strip());
        return parts.matches() ? new ArchiveTag(parts.group(1).toUpperCase(Locale.ROOT), parts.group(2)) : null;
    }

    /** What to ask of the archiver. A monitor's period is kept by the IOC, so the request can have the large buffer. */
    ArchiveTag request() {
        return paceNanos() > 0 ? FASTEST : this;
    }

    /** The mean time that the IOC leaves between LOG events; 0 for none. */
    long paceNanos() {
        double seconds = Double.parseDouble(period);
        boolean paced = method.equals(FASTEST.method) && seconds > Double.parseDouble(FASTEST.period);
        return paced ? (long) (Math.min(seconds, 86_400) * 1e9) : 0;
    }
}
