package org.tuneioc.source;

/** The order is the SOURCE_STATE PV's: add at the end, 16 at most. */
public enum SourceState {
    STARTING("Starting"),
    RUNNING("Running"),
    NO_DATA("No data"),
    ABSENT("Board absent"),
    LINK_DOWN("Link down"),
    IO_ERROR("I/O error"),
    BAD_FRAMES("Bad frames"),
    NO_PERMISSION("No permission"),
    BUSY("Device busy"),
    WRONG_BOARD("Wrong board or firmware"),
    STOPPED("Stopped");

    private final String label;

    SourceState(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
