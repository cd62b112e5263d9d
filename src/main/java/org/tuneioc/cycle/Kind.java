package org.tuneioc.cycle;

/** One kind of cycle. If its number comes to stand for another programme, this is retired and a new one is made. */
final class Kind {
    final long number;

    /** Whether the timing system gave the number. */
    final boolean timed;

    F0Programme programme;

    /** Whether a cycle of it has been seen from start to end. */
    boolean seenWhole;

    boolean retired;

    /** In how many planes it has a reference. */
    int references;

    Kind(long number, boolean timed, F0Programme programme, boolean seenWhole) {
        this.number = number;
        this.timed = timed;
        this.programme = programme;
        this.seenWhole = seenWhole;
    }
}
