package org.tuneioc.records;

import java.net.InetAddress;

/**
 * Who is asking.
 *
 * @param protocol "pva", "ca" or "console"
 * @param user whatever the client claims; may be empty
 * @param address of its socket: the only thing about it that is known
 */
public record Client(String protocol, String user, InetAddress address) {
    /** The IOC's own console, which access rules do not bind, as in a C IOC. */
    public static final Client CONSOLE =
            new Client("console", System.getProperty("user.name", ""), InetAddress.getLoopbackAddress());
}
