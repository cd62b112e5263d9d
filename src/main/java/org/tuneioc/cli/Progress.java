package org.tuneioc.cli;

import java.util.Locale;
import org.tuneioc.text.Words;

/** A line of progress on stderr, if that is a terminal; otherwise nothing. For one thread. */
final class Progress implements AutoCloseable {
    private static final long PERIOD_NANOS = 200_000_000;

    private final String title;
    private final boolean shown = Terminal.isTerminal(2);
    private final long startNanos = System.nanoTime();
    private long drawnNanos = startNanos;

    Progress(String title) {
        this.title = Words.printable(title);
    }

    /** Cheap enough to call for every block. */
    void update(double doneShare) {
        long now = System.nanoTime();
        if (shown && now - drawnNanos >= PERIOD_NANOS && doneShare > 0) {
            drawnNanos = now;
            double secondsLeft = (now - startNanos) * 1e-9 * (1 - doneShare) / doneShare;
            System.err.printf(Locale.ROOT, "\r%s: %3.0f %%, %.0f s left\033[K", title, 100 * doneShare, secondsLeft);
        }
    }

    @Override
    public void close() {
        if (drawnNanos != startNanos) {
            System.err.print("\r\033[K");
        }
    }
}
