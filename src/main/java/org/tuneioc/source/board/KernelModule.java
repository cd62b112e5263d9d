package org.tuneioc.source.board;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tuneioc.text.Words;

/** Judges the xdma kernel module by its directory in sysfs. */
final class KernelModule {
    static final Path SYSFS = Path.of("/sys/module/xdma");

    private KernelModule() {}

    static Finding check(Path module) {
        if (!Files.isDirectory(module)) {
            return Finding.fail("the xdma module is not loaded; build Xilinx's XDMA driver and load it");
        }
        String polling = read(module.resolve("parameters/poll_mode"));
        if (polling.isEmpty()) {
            return Finding.fail("the loaded xdma module has no poll_mode parameter, so it is not Xilinx's XDMA driver;"
                    + " Linux has another of that name: unload it, and load Xilinx's by its path");
        }
        if (!polling.equals("0")) {
            return Finding.fail("xdma polls, which has crashed kernels; reload it with poll_mode=0");
        }
        String name = ("xdma " + read(module.resolve("version"))).strip();
        String timeout = read(module.resolve("parameters/c2h_timeout"));
        if (timeout.equals("0")) {
            return Finding.pass("%s, with interrupts and no read timeout", name);
        }
        return timeout.isEmpty()
                ? Finding.warn("%s is too old to have a c2h_timeout parameter; install a newer one", name)
                : Finding.warn(
                        "%s is left unsafe if the link is down for %s s; load it with c2h_timeout=0", name, timeout);
    }

    private static String read(Path file) {
        try {
            return Words.printable(Files.readString(file).strip());
        } catch (IOException absent) {
            return "";
        }
    }
}
