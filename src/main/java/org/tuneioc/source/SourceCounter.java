package org.tuneioc.source;

/** What a source counts from its start. Each is served as the PV {@code SOURCE_<name>}. */
public enum SourceCounter {
    FRAMES,
    LOST_FRAMES,
    BAD_FRAMES,
    SKIPPED_BYTES,
    TIMEOUTS,
    IO_ERRORS,
    RECONNECTS,
    CLOCK_STEPS,
    BAD_F0,
    CLIPPED,
    OVERFLOWS,
    OVERRUNS
}
