package org.tuneioc.web;

import java.net.InetAddress;
import java.util.List;
import java.util.regex.Pattern;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/**
 * Where the web server listens, and under which names.
 *
 * @param port 0 picks a free one
 * @param allowedHosts names, besides localhost, the machine's own and IP addresses, that browsers may use for the
 *     server or for a proxy in front of it
 */
public record WebSettings(InetAddress address, int port, List<String> allowedHosts) {
    public static final int DEFAULT_PORT = 8075;

    private static final Pattern HOST_NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.-]{0,252}");

    public WebSettings {
        if (port < 0 || port > 65_535) {
            throw new BadInputException("there is no HTTP port " + port + "; give one from 0 to 65535");
        }
        for (String host : allowedHosts) {
            if (!HOST_NAME.matcher(host).matches()) {
                throw new BadInputException(Words.quote(host)
                        + " is not a host name; give one like tune.example.org, with no scheme, port or wildcard");
            }
        }
        allowedHosts = List.copyOf(allowedHosts);
    }

    public static WebSettings loopback(int port) {
        return new WebSettings(InetAddress.getLoopbackAddress(), port, List.of());
    }
}
