package org.tuneioc.ca;

import java.time.Duration;

/**
 * What clients may take. docs/channel-access.md states the standard values.
 *
 * @param perClient channels of one connection, and as many monitors
 * @param inAll channels of all connections, and as many monitors
 * @param firstMessage how long a new connection may stay silent
 */
record Limits(int connections, int connectionsPerHost, int perClient, int inAll, Duration firstMessage) {
    static final Limits STANDARD = new Limits(256, 128, 8192, 50_000, Duration.ofSeconds(10));

    /** Of one connection. Each costs the publisher time at every update. */
    static final int MONITORS_PER_PV = 64;

    static final int SCALAR_QUEUE = 4096;
    static final int ARRAY_QUEUE = 16;
    static final int CONNECTION_QUEUE = 65_536;
    static final int PAYLOAD_BYTES = 65_536;
    /** Of a PV, a user or a host. */
    static final int NAME_BYTES = 500;
}
