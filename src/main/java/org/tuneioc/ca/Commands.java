package org.tuneioc.ca;

/** The numbers of the protocol's messages. */
final class Commands {
    static final short VERSION = 0;
    static final short EVENT_ADD = 1;
    static final short EVENT_CANCEL = 2;
    static final short WRITE = 4;
    static final short SEARCH = 6;
    static final short EVENTS_OFF = 8;
    static final short EVENTS_ON = 9;
    static final short CLEAR_CHANNEL = 12;
    static final short BEACON = 13;
    static final short READ_NOTIFY = 15;
    static final short CREATE_CHANNEL = 18;
    static final short WRITE_NOTIFY = 19;
    static final short CLIENT_NAME = 20;
    static final short HOST_NAME = 21;
    static final short ECHO = 23;

    private Commands() {}
}
