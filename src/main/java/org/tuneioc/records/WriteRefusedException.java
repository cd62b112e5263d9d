package org.tuneioc.records;

/** A write changed nothing; the message says why. */
public final class WriteRefusedException extends Exception {
    private static final long serialVersionUID = 1L;

    WriteRefusedException(String reason) {
        super(reason, null, false, false);
    }
}
