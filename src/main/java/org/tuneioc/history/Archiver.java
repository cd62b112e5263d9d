package org.tuneioc.history;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** The retrieval service of an Archiver Appliance. */
@Internal
public final class Archiver {
    private static final int CONNECT_MILLIS = 10_000;
    private static final int SILENCE_MILLIS = 120_000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final String address;

    /** Takes the address with or without its {@code /retrieval}, and Phoebus' {@code pbraw://} form. */
    public Archiver(String given) {
        String bare = given.strip().replaceFirst("^pbraw:", "http:").replaceFirst("(/retrieval)?/*$", "");
        address = (bare.contains("://") ? bare : "http://" + bare) + "/retrieval";
        if (!isWebAddress(address)) {
            throw new BadInputException(
                    Words.quote(given) + " is not an archiver's address; write it like http://archiver:17668");
        }
    }

    /** The samples in a time, and the last one before it. There are none of a PV that the archiver does not know. */
    Samples samples(String pv, long fromNanos, long toNanos) throws IOException {
        String query = "/data/getData.json?pv=" + encode(pv) + "&from=" + encode(fromNanos) + "&to=" + encode(toNanos);
        var connection = (HttpURLConnection) URI.create(address + query).toURL().openConnection();
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout(SILENCE_MILLIS);
        try {
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK) {
                return new Samples(pv, connection.getInputStream());
            }
            connection.disconnect();
            if (status == HttpURLConnection.HTTP_NOT_FOUND) {
                return Samples.none(pv);
            }
            throw new IOException("HTTP status " + status);
        } catch (IOException e) {
            throw new IOException(
                    address + " did not give " + pv + " (" + e + "); check --archiver, and the archiver's log", e);
        }
    }

    /** A scalar's value at a time; NaN if it had none, or an INVALID one. */
    public double valueAt(String pv, long timeNanos) throws IOException {
        Samples.@Nullable Sample last = null;
        try (Samples samples = samples(pv, timeNanos, timeNanos + 1_000_000)) {
            for (Samples.Sample each = samples.next(); each != null; each = samples.next()) {
                last = each.timeNanos() <= timeNanos ? each : last;
            }
        }
        return last == null ? Double.NaN : last.number();
    }

    @Override
    public String toString() {
        return address;
    }

    private static boolean isWebAddress(String text) {
        try {
            var uri = new URI(text);
            return text.matches("https?://[^?#@]*") && uri.getHost() != null && uri.getPort() <= 0xffff;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static String encode(long unixNanos) {
        return encode(TIME.format(Instant.EPOCH.plusNanos(unixNanos)));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
