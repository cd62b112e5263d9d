package org.tuneioc.analysis;

import org.tuneioc.text.BadInputException;

/**
 * Draws slower results from one plane's windows, and posts them to its {@link Context#outlet}. Calls never overlap, not
 * even between the planes. It may allocate; a call that takes over 0.1 s costs it, and the other analyses, spectra.
 */
public interface Analysis {
    /** Takes the next window, in an object that is reused. */
    void add(Observation window);

    /** The windows have stopped, or some are being left out. Its current outputs have been made INVALID. */
    void interrupt();

    /** An operator has written RESET. */
    void reset();

    /** No more windows will come of the cycle in progress. At the end of a recording both planes hear this first. */
    default void endOfCycles() {}

    /** The recording has ended. */
    default void finish() {}

    /** A write to one of its {@link Output#writable} outputs. Throws {@link BadInputException} to refuse it. */
    default void write(Output output, double[] values) {
        throw new BadInputException("read-only PV: " + output.pv() + " cannot be written");
    }
}
