package org.tuneioc.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** How much of a virtual machine's processors its host has taken away. While that is high, no timing means much. */
public final class StolenTime {
    private static final int STEAL_COLUMN = 7;

    private final long[] atStart = ticks();

    /** Since this was made. */
    public double percent() {
        long[] now = ticks();
        long all = Arrays.stream(now).sum() - Arrays.stream(atStart).sum();
        return 100.0 * (now[STEAL_COLUMN] - atStart[STEAL_COLUMN]) / all;
    }

    private static long[] ticks() {
        try {
            return Stream.of(Files.readAllLines(Path.of("/proc/stat")).get(0).split("\\s+"))
                    .skip(1)
                    .limit(STEAL_COLUMN + 1)
                    .mapToLong(Long::parseLong)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
