package org.tuneioc.net;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/**
 * An EPICS environment variable or a flag, with its text; empty if unset. Bad text is a {@link BadInputException}, but
 * in a client's variable only a warning: a site sets those for every program at once.
 */
public record Variable(String name, String text) {
    private static final Pattern HOST = Pattern.compile("\\d+(\\.\\d+){3}|(?=.*[A-Za-z])[\\w.-]+");
    private static final Pattern SUFFIXES = Pattern.compile("(,\\d{1,3})?(@[^\\s,]+|(?=\\s|$))");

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
        return isSet() ? orElse(() -> parsePort(text), fallback) : fallback;
    }

    public boolean yes(boolean fallback) {
        return orElse(
                () -> switch (text.toUpperCase(Locale.ROOT)) {
                    case "" -> fallback;
                    case "YES", "TRUE", "1" -> true;
                    case "NO", "FALSE", "0" -> false;
                    default -> throw refusal(text, "is neither YES nor NO; write one of them");
                },
                false);
    }

    /**
     * A list of {@code host} or {@code host:port}, separated by spaces or commas. IPv4 only. An entry's {@code ,TTL}
     * and {@code @interface}, which pvxs and Phoebus take, are passed over.
     */
    public List<InetSocketAddress> addresses(int defaultPort) {
        return Stream.of(SUFFIXES.matcher(text).replaceAll("").split("[\\s,]+", -1))
                .filter(word -> !word.isEmpty())
                .flatMap(word -> orElse(() -> Stream.of(parseAddress(word, defaultPort)), Stream.empty()))
                .distinct()
                .toList();
    }

    public Duration period(double fallbackSeconds) {
        double seconds = isSet() ? orElse(this::parseSeconds, fallbackSeconds) : fallbackSeconds;
        return Duration.ofMillis(Math.round(seconds * 1000));
    }

    BadInputException refusal(String word, String why) {
        return new BadInputException(name + ": " + Words.quote(word) + " " + why);
    }

    private <T> T orElse(Supplier<T> parser, T fallback) {
        try {
            return parser.get();
        } catch (BadInputException e) {
            if (!name.startsWith("EPICS_CA_") && !name.startsWith("EPICS_PVA_")) {
                throw e;
            }
            LogManager.getLogger(Variable.class).warn("{}. It is passed over.", e.getMessage());
            return fallback;
        }
    }

    private double parseSeconds() {
        double seconds = Numbers.parse(name, text);
        if (seconds < 0.1 || seconds > 3600) {
            throw refusal(text, "is out of range; give from 0.1 to 3600 seconds");
        }
        return seconds;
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
