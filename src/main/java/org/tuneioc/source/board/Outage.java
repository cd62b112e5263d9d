package org.tuneioc.source.board;

import java.nio.file.Path;
import org.tuneioc.source.SourceState;
import org.tuneioc.text.Words;

/** Why the board cannot be read, with the remedy. */
record Outage(SourceState state, String message) {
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
                    "a read from " + name(device) + " timed out (errno " + errno + "); check the board's sample clock");
        }
        return new Outage(
                errno == Xdma.EBUSY ? SourceState.BUSY : SourceState.IO_ERROR,
                "a read from " + name(device) + " failed (" + Xdma.describe(errno)
                        + "); if it recurs, see the kernel's log and reload the xdma module");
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
                "the PCIe link to " + name(device) + " is down; check the board's power, then rescan the bus");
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
