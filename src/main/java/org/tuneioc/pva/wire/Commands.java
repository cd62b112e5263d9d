package org.tuneioc.pva.wire;

/** The command codes of PVAccess messages, and the bits of a request's sub-command. */
public final class Commands {
    public static final int BEACON = 0;
    public static final int VALIDATION = 1;
    public static final int ECHO = 2;
    public static final int SEARCH = 3;
    public static final int SEARCH_REPLY = 4;
    public static final int CREATE_CHANNEL = 7;
    public static final int DESTROY_CHANNEL = 8;
    public static final int VALIDATED = 9;
    public static final int GET = 10;
    public static final int PUT = 11;
    public static final int PUT_GET = 12;
    public static final int MONITOR = 13;
    public static final int ARRAY = 14;
    public static final int DESTROY_REQUEST = 15;
    public static final int PROCESS = 16;
    public static final int INFO = 17;
    public static final int RPC = 20;
    public static final int CANCEL_REQUEST = 21;
    public static final int ORIGIN_TAG = 22;

    public static final int SUB_INIT = 0x08;
    public static final int SUB_DESTROY = 0x10;
    public static final int SUB_GET = 0x40;
    public static final int SUB_START = 0x44;

    private Commands() {}
}
