package org.tuneioc.config;

import java.nio.file.Path;
import java.util.Objects;

/** Where the files that come with the IOC are: the checkout, or the unpacked archive. The launcher says which. */
public final class Installation {
    private Installation() {}

    public static Path home() {
        return Path.of(System.getProperty("tuneioc.home", "")).toAbsolutePath();
    }

    public static Path defaultConfiguration() {
        return home().resolve("config/sapt.conf");
    }

    public static Path database() {
        return home().resolve("db/tune.db");
    }

    public static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
