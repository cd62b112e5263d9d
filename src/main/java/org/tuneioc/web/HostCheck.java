package org.tuneioc.web;

import io.netty.util.NetUtil;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.Pv;

/** Keeps other web sites from reading the IOC through a visitor's browser. Never looks up a name. */
final class HostCheck {
    private static final Pattern AUTHORITY = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9_.-]+)(:\\d{1,5})?");
    private static final Pattern ORIGIN = Pattern.compile("https?://(.+)");

    private final Set<String> allowed;
    private final Pv ownName;

    HostCheck(List<String> allowedHosts, Pv ownName) {
        allowed = allowedHosts.stream().map(HostCheck::lower).collect(Collectors.toUnmodifiableSet());
        this.ownName = ownName;
    }

    /**
     * A site can point its own name at this server (DNS rebinding), so only known names pass. An address cannot be
     * rebound, and a request with no Host header is not from a browser.
     */
    boolean acceptsHost(@Nullable String header) {
        if (header == null) {
            return true;
        }
        String host = hostOf(lower(header));
        return host != null
                && (NetUtil.isValidIpV4Address(host)
                        || NetUtil.isValidIpV6Address(host)
                        || host.equals("localhost")
                        || host.equalsIgnoreCase(ownName.read().value().show())
                        || allowed.contains(host));
    }

    /** The page must be this server's own, or an allowed host's. A client that names no origin is not a browser. */
    boolean acceptsOrigin(@Nullable String header, @Nullable String hostHeader) {
        if (header == null) {
            return true;
        }
        Matcher origin = ORIGIN.matcher(lower(header));
        if (!origin.matches()) {
            return false;
        }
        String host = hostOf(origin.group(1));
        return host != null && (origin.group(1).equalsIgnoreCase(hostHeader) || allowed.contains(host));
    }

    private static @Nullable String hostOf(String authority) {
        Matcher parts = AUTHORITY.matcher(authority);
        return parts.matches() ? parts.group(1) : null;
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
