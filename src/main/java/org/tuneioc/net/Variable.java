package org.tuneioc.net;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/** An EPICS environment variable or a flag, with its text; empty if unset. Bad text is a {@link BadInputException}. */
public record Variable(String name, String text) {
    private static final Pattern HOST = Pattern.compile("\\d+(\\.\\d+){3}|(?=.*[A-Za-z])[\\w.-]+");

    /** The first of the names that is set and not blank. */
    public static Variable first(Map<String, String> environment, String... names) {
        for (String name : names) {
            String text = environment.getOrDefault(name, "").strip();
            if (!text.isEmpty()) {
                return new Variable(name, text);
            }
        }
        return new Variable(names[0], "");
    }

    public boolean isSet() {
        return !text.isEmpty();
    }

    public int port(int fallback) {
        return isSet() ? parsePort(text) : fallback;
    }

    public boolean yes(boolean fallback) {
        return switch (text.toUpperCase(Locale.ROOT)) {
            case "" -> fallback;
            case "YES", "TRUE", "1" -> true;
            case "NO", "FALSE", "0" -> false;
            default -> throw refusal(text, "is neither YES nor NO; write one of them");
        };
    }

    /** A list of {@code host} or {@code host:port}, separated by spaces or commas. IPv4 only. */
    public List<InetSocketAddress> addresses(int defaultPort) {
        return Stream.of(text.split("[\\s,]+", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> parseAddress(word, defaultPort))
                .distinct()
                .toList();
    }

    Duration period(double fallbackSeconds) {
        double seconds = isSet() ? Numbers.parse(name, text) : fallbackSeconds;
        if (seconds < 0.1 || seconds > 3600) {
            throw refusal(text, "is out of range; give from 0.1 to 3600 seconds");
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }

    BadInputException refusal(String word, String why) {
        return new BadInputException(name + ": " + Words.quote(word) + " " + why);
    }

    private int parsePort(String word) {
        if (!word.matches("\\d{1,5}") || Integer.parseInt(word) > 65_535) {
            throw refusal(word, "is not a port; give a number from 0 to 65535");
        }
        return Integer.parseInt(word);
    }

    private InetSocketAddress parseAddress(String word, int defaultPort) {
        String[] parts = word.split(":", -1);
        String why = "is not an IPv4 address or a known host; write it like 10.0.0.5 or 10.0.0.5:5076";
        if (parts.length > 2 || !HOST.matcher(parts[0]).matches()) {
            throw refusal(word, why);
        }
        int port = parts.length == 2 ? parsePort(parts[1]) : defaultPort;
        try {
            return Stream.of(InetAddress.getAllByName(parts[0]))
                    .filter(Inet4Address.class::isInstance)
                    .map(address -> new InetSocketAddress(address, port))
                    .findFirst()
                    .orElseThrow(() -> refusal(word, why));
        } catch (UnknownHostException e) {
            throw refusal(word, why);
        }
    }
}
