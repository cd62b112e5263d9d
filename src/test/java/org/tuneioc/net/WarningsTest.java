package org.tuneioc.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarningsTest {
    @Test
    void aFloodIsCutShortAndCountedInTheNextWarning() {
        List<String> lines = new ArrayList<>();
        var nanos = new AtomicLong();
        var warnings = new Warnings("PVAccess", lines::add, nanos::get);

        IntStream.range(0, 1000).forEach(i -> warnings.warn("a client", "bad\nname"));
        nanos.set(TimeUnit.SECONDS.toNanos(61));
        warnings.warn("a client", "again");

        assertThat(lines).hasSize(11).noneMatch(line -> line.contains("\n"));
        assertThat(lines.get(10)).contains("again", "990 earlier warnings");
    }
}
