package org.tuneioc.records;

/** A value with its alarm and its time in nanoseconds since the Unix epoch. */
public record Reading(Value value, Alarm alarm, long timeNanos) {}
