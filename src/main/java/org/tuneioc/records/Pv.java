package org.tuneioc.records;

/** A channel: a record's value, or one of its fields. Safe for any thread. Writes go through {@link PvDirectory}. */
public interface Pv {
    String name();

    ValueType type();

    /** The most elements of an array, or the most UTF-8 bytes of {@link ValueType#CHARS} with the final 0; else 1. */
    int capacity();

    Reading read();

    /** The same object until a property changes. */
    Metadata metadata();

    /** Whether anybody at all may write it. */
    boolean writable();

    /** The record's ASG. */
    String accessGroup();

    /** The access security level: 0 for a record's value, 1 for its other fields. */
    int accessLevel();

    /** Calls the listener at once with the present reading and {@link Events#ALL}, then for events in the mask. */
    Subscription subscribe(int mask, PvListener listener);
}
