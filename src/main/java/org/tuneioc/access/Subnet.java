package org.tuneioc.access;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;

/** A range of IPv4 addresses; a single host has a full mask. */
record Subnet(int network, int mask) {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern CIDR =
            Pattern.compile(String.join("\\.", OCTET, OCTET, OCTET, OCTET) + "(?:/(3[0-2]|[12]?\\d))?");

    /** Reads {@code 10.1.2.3} or {@code 10.1.2.0/24}. */
    static Subnet parse(String text) {
        Matcher matcher = CIDR.matcher(text);
        if (!matcher.matches()) {
            throw new BadInputException("not a host: " + Words.quote(text)
                    + "; write a name, an IPv4 address like 10.1.2.3 (no leading zeros) or a subnet like 10.1.2.0/24");
        }
        int network = 0;
        for (int octet = 1; octet <= 4; octet++) {
            network = (network << 8) | Integer.parseInt(matcher.group(octet));
        }
        int prefix = matcher.group(5) == null ? 32 : Integer.parseInt(matcher.group(5));
        int mask = (int) (-1L << (32 - prefix));
        if ((network & ~mask) != 0) {
            throw new BadInputException("ambiguous subnet " + Words.quote(text)
                    + "; write the subnet's first address, or drop /" + prefix + " to mean one host");
        }
        return new Subnet(network, mask);
    }

    static Subnet of(InetAddress host) {
        return new Subnet(bits(host), -1);
    }

    boolean contains(InetAddress address) {
        return address instanceof Inet4Address && (bits(address) & mask) == network;
    }

    private static int bits(InetAddress address) {
        return ByteBuffer.wrap(address.getAddress()).getInt();
    }
}
