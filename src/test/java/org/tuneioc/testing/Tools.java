package org.tuneioc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Assumptions;

/** Lets a test skip, saying why, where a tool is missing; in CI the same test fails instead. */
public final class Tools {
    private Tools() {}

    public static void require(boolean present, String what) {
        if (Boolean.getBoolean("tuneioc.requireTools")) {
            assertThat(present).as(what).isTrue();
        }
        if (!present) {
            System.err.println("SKIPPED: " + what);
        }
        Assumptions.assumeTrue(present, what);
    }
}
