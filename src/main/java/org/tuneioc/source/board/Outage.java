package org.tuneioc.source.board;

import java.nio.file.Path;
import org.tuneioc.source.SourceState;
import org.tuneioc.text.Words;

/** Why the board cannot be read, with the remedy. */
record Outage(SourceState state, String message) {
    private static final String RELOAD = "stop the IOC, reload the xdma module, and start the IOC again";

    static Outage ofOpen(Path device, int errno) {
        String nodes = name(device) + "_c2h_0 and _user";
        return switch (errno) {
            case Xdma.ENOENT, Xdma.ENOTDIR, Xdma.ENODEV, Xdma.ENXIO -> absent(device);
            case Xdma.EACCES, Xdma.EPERM ->
                new Outage(
                        SourceState.NO_PERMISSION,
                        "no permission to read and write " + nodes
                                + "; install the udev rule and add this user to the nodes' group");
            case Xdma.EBUSY ->
                new Outage(
                        SourceState.BUSY,
                        name(device) + " is in use or offline; stop the other program, or reload the xdma module");
            case Xdma.ENOTTY ->
                new Outage(
                        SourceState.WRONG_BOARD,
                        nodes + " are not XDMA nodes; name the board as in /dev/xdma0, or an emulator's DIR/xdma0");
            default ->
                new Outage(
                        SourceState.IO_ERROR,
                        "cannot open " + nodes + " (" + Xdma.describe(errno) + "); see the kernel's log");
        };
    }

    /** For errno 0, the stream has ended. */
    static Outage ofRead(Path device, int errno) {
        if (errno == 0) {
            return new Outage(
                    SourceState.ABSENT,
                    "the stream of " + name(device) + " has ended; check the board, or start the emulator");
        }
        if (isTimeout(errno)) {
            return new Outage(
                    SourceState.NO_DATA,
                    "a read from " + name(device) + " timed out or was aborted (errno " + errno
                            + "); check the board's sample clock, and that no SIGSTOP or debugger pauses the IOC");
        }
        if (errno == Xdma.EOVERFLOW) {
            return new Outage(
                    SourceState.IO_ERROR,
                    "a read from " + name(device) + " claimed more bytes than were asked for, and was discarded;"
                            + " install a newer xdma module");
        }
        return new Outage(
                errno == Xdma.EBUSY ? SourceState.BUSY : SourceState.IO_ERROR,
                "a read from " + name(device) + " failed (" + Xdma.describe(errno)
                        + "); if it recurs, see the kernel's log, " + RELOAD);
    }

    static boolean isTimeout(int errno) {
        return errno == Xdma.ETIMEDOUT || errno == Xdma.ERESTARTSYS;
    }

    static Outage absent(Path device) {
        return new Outage(
                SourceState.ABSENT,
                "no board at " + name(device) + " (nodes _c2h_0 and _user); check the card and load the xdma module,"
                        + " or start emulate-board");
    }

    static Outage linkDown(Path device) {
        return new Outage(
                SourceState.LINK_DOWN,
                "the PCIe link to " + name(device) + " is down; check the board's power; unless the link comes back"
                        + " by itself, " + RELOAD);
    }

    static Outage timedOutOnDeadLink(Path device) {
        return new Outage(
                SourceState.IO_ERROR,
                "the xdma driver is unsafe, as a read from " + name(device) + " timed out while the link was down; "
                        + RELOAD);
    }

    static Outage removed(Path device) {
        return new Outage(
                SourceState.ABSENT,
                "the xdma driver is unsafe, as " + name(device) + " was removed while in use; " + RELOAD);
    }

    static Outage abandoned(Path device) {
        return new Outage(
                SourceState.STOPPED,
                "a read from " + name(device) + " cannot be ended safely; reload the xdma module before the board is"
                        + " used again");
    }

    static Outage noAdcClock(Path device) {
        return new Outage(SourceState.NO_DATA, name(device) + " has no ADC clock; check the clock's source and cable");
    }

    static Outage reset(Path device) {
        return new Outage(
                SourceState.NO_DATA,
                name(device) + " was reset or disabled; if it recurs, check its power and what else writes to it");
    }

    static Outage wrongBoard(Path device, String why) {
        return new Outage(SourceState.WRONG_BOARD, name(device) + " " + why);
    }

    private static String name(Path device) {
        return Words.printable(device.toString());
    }
}
