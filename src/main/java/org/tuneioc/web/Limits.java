package org.tuneioc.web;

import java.time.Duration;

/**
 * What clients can take from the IOC.
 *
 * @param browsers how many of the connections may be WebSockets; the rest stay free for metrics and health checks
 * @param requestTime from connecting to the end of the answer
 * @param stallTime how long a browser may take no data before it is disconnected
 */
record Limits(int connections, int browsers, Duration requestTime, Duration stallTime) {
    static final Limits STANDARD = new Limits(64, 16, Duration.ofSeconds(10), Duration.ofSeconds(30));

    static final int REQUEST_LINE_BYTES = 2048;
    static final int HEADER_BYTES = 8192;

    /** A browser has nothing to say, so this is only what a ping or a close can take. */
    static final int INCOMING_FRAME_BYTES = 125;

    /** While more than this waits for a browser, its data is dropped. */
    static final int QUEUED_BYTES = 256 * 1024;
}
