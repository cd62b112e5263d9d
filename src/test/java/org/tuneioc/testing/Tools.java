package org.tuneioc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Lets a test skip, saying why, where a tool is missing; in CI the same test fails instead. */
public final class Tools {
    private static final Path SHARED = Path.of("../shared");

    private Tools() {}

    public static void require(boolean present, String what) {
        if (Boolean.getBoolean("tuneioc.requireTools")) {
            assertThat(present).as(what).isTrue();
        }
        skipUnless(present, what);
    }

    /** A file of the data beside the project. A clone need not have that folder; in CI, one that has must have it whole. */
    public static Path shared(String name) {
        Path file = SHARED.resolve(name);
        skipUnless(Files.isDirectory(SHARED), file.toString());
        require(Files.exists(file), file.toString());
        return file;
    }

    private static void skipUnless(boolean present, String what) {
        if (!present) {
            System.err.println("SKIPPED: " + what);
        }
        Assumptions.assumeTrue(present, what);
    }
}
