package org.tuneioc.source.board;

import org.tuneioc.source.SourceState;

/** The board cannot be opened or set up. */
final class OutageException extends Exception {
    private static final long serialVersionUID = 1;

    private final SourceState state;

    OutageException(Outage outage) {
        super(outage.message(), null, false, false);
        state = outage.state();
    }

    Outage outage() {
        return new Outage(state, String.valueOf(getMessage()));
    }
}
