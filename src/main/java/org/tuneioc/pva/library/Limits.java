package org.tuneioc.pva.library;

import java.time.Duration;

/** What clients may take of the server. docs/pvaccess.md states them. */
public final class Limits {
    public static final int CONNECTIONS = 200;
    public static final int CONNECTIONS_PER_HOST = 100;
    public static final Duration HANDSHAKE = Duration.ofSeconds(10);

    /** Of channels, and likewise of open requests. */
    public static final int OPEN = 16_384;

    public static final int OPEN_PER_CONNECTION = 2048;

    /** What a connection may open even when others have used up {@link #OPEN}. */
    public static final int OPEN_RESERVED = 32;

    public static final int MESSAGE_BYTES = 32 * 1024;

    /** Of a type that a client sends. */
    public static final int TYPE_FIELDS = 128;

    public static final int SCALAR_QUEUE = 4096;
    public static final int ARRAY_QUEUE = 8;
    public static final int LONGEST_QUEUE = 10_000;
    public static final int QUEUED_BYTES = 32 << 20;
    public static final int QUEUED_BYTES_PER_CONNECTION = 8 << 20;

    /** What a connection may queue even when others have used up {@link #QUEUED_BYTES}. */
    public static final int QUEUED_BYTES_RESERVED = 128 << 10;

    private Limits() {}
}
