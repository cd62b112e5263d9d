package org.tuneioc.emulator;

import java.util.Locale;

/** What the emulator can be made to do wrong, for a time or, when the time is 0, for one frame. */
public enum Fault {
    /** Frames arrive in pieces of odd lengths. */
    SPLIT,
    /** Silence, after which the pending read fails with ETIMEDOUT. */
    TIMEOUT,
    /** The same with errno 512, as from older drivers. */
    TIMEOUT_512,
    /** Silence, after which the pending read fails with EIO. */
    EIO,
    /** Silence, with healthy registers. */
    STALL,
    /** Silence, and every register reads 0xFFFFFFFF. */
    LINK_DOWN,
    /** Random bytes before each frame. */
    GARBAGE,
    BAD_CHECKSUM,
    BAD_LENGTH,
    /** Only the first half of each frame is sent. */
    TRUNCATED,
    /** Frames are dropped. */
    GAP,
    /** Frames are dropped, and counted in the OVERFLOWS register. */
    OVERFLOW,
    /** The sequence number jumps to just below 2^32, once. */
    WRAP,
    /** The clock steps forwards by the time given, once. */
    CLOCK_AHEAD,
    CLOCK_BACK,
    BAD_F0,
    /** The signal is amplified until the ADC clips. */
    CLIPPING,
    /** The nodes vanish, while the card runs on and keeps its registers. */
    UNPLUG,
    /** The nodes vanish, and the card comes back with its registers and counters reset. */
    REBOOT,
    /** One read returns a count larger than its request, as older drivers can. */
    OVERCOUNT,
    /** The engine's interrupts never arrive, so no read returns. */
    NO_INTERRUPTS,
    /** Silence; STATUS says why, and ENABLE and TOKEN are cleared. */
    NO_ADC_CLOCK,
    /** f0 is unknown, and STATUS says why. */
    NO_TURN_CLOCK,
    /** One bit of every sample is 0, and the checksums are good. */
    STUCK_BIT,
    /** One bit of the TOKEN register is always 1. */
    STUCK_REGISTER;

    /** As users type it: link-down. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
