package org.tuneioc.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tuneioc.records.Client;
import org.tuneioc.records.Database;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.records.WriteAttempt;

class PutLogTest {
    private static final Database DATABASE = Database.load(Path.of("db/tune.db"), Map.of("P", "T:"));
    private static final Pv ALPHA = DATABASE.record("T:X:EMA_ALPHA", ValueType.DOUBLE);

    private final List<String> lines = new ArrayList<>();
    private final Queue<Runnable> timers = new ArrayDeque<>();
    private final PutLog log = new PutLog(lines::add, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC), timers::add);

    @Test
    void trappedWritesAndAllRefusalsAreLogged() {
        log.accept(new WriteAttempt(ALPHA, client("op", 1), new Value.Real(0.1), new Value.Real(0.2), null, true));
        log.accept(new WriteAttempt(ALPHA, client("op", 1), new Value.Real(0.2), new Value.Real(0.3), null, false));
        refuse(2);

        assertThat(lines)
                .containsExactly(
                        "1970-01-01T00:00:00.000Z written T:X:EMA_ALPHA via=ca host=10.0.0.1 user='op' old='0.1' new='0.2'",
                        "1970-01-01T00:00:00.000Z refused T:X:EMA_ALPHA via=ca host=10.0.0.2 user='op' old='0.3' new='7'"
                                + " reason: out of range");
    }

    @Test
    void theGateIsLoggedOnlyWhenItsWriterChanges() {
        Pv gate = DATABASE.record("T:BEAM_GATE", ValueType.ENUM);
        for (int host : new int[] {1, 1, 1, 2, 1, 1}) {
            log.accept(new WriteAttempt(gate, client("op", host), new Value.Whole(1), new Value.Whole(2), null, true));
        }

        assertThat(lines).hasSize(3).element(1).asString().contains("host=10.0.0.2", "new='No beam'");
    }

    @Test
    void anEnumIsLoggedByItsLabels() {
        Pv flag = DATABASE.record("T:X:RELIABLE", ValueType.ENUM);

        log.accept(new WriteAttempt(flag, client("op", 1), new Value.Whole(1), new Value.Real(2), "no", false));

        assertThat(lines).singleElement().asString().contains("old='Reliable' new='2'");
    }

    @Test
    void aClientsTextCannotForgeLinesOrFields() {
        var text = new Value.Text("1\n\u001b[2J" + "x".repeat(9999));

        log.accept(new WriteAttempt(ALPHA, client("a' old='9", 1), new Value.Real(0), text, "bad\r\n", true));

        assertThat(lines)
                .singleElement()
                .asString()
                .doesNotContain("\n", "\r", "\u001b")
                .containsOnlyOnce("old='")
                .hasSizeLessThan(300);
    }

    @Test
    void aFloodOfRefusalsIsCountedAndHidesNeitherWritesNorOtherHosts() {
        IntStream.range(0, PutLog.REFUSALS_PER_HOST + 40).forEach(i -> refuse(1));
        refuse(2);
        log.accept(new WriteAttempt(ALPHA, client("op", 1), new Value.Real(0.1), new Value.Real(0.2), null, true));
        assertThat(timers).hasSize(1);
        timers.remove().run();
        refuse(1);

        assertThat(lines.subList(PutLog.REFUSALS_PER_HOST, lines.size()))
                .satisfiesExactly(
                        line -> assertThat(line).contains("refused", "10.0.0.2"),
                        line -> assertThat(line).contains("written"),
                        line -> assertThat(line).contains("omitted 40 more refusals"),
                        line -> assertThat(line).contains("refused", "10.0.0.1"));
    }

    @Test
    void refusalsOfManyHostsAreBoundedTogether() {
        IntStream.range(0, 2000).forEach(i -> refuse(i % 200));

        assertThat(lines).hasSize(PutLog.REFUSALS_IN_ALL);
    }

    private void refuse(int host) {
        log.accept(new WriteAttempt(
                ALPHA, client("op", host), new Value.Real(0.3), new Value.Whole(7), "out of range", false));
    }

    private static Client client(String user, int host) {
        return new Client("ca", user, new InetSocketAddress("10.0.0." + host, 0).getAddress());
    }
}
