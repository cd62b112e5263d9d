package org.tuneioc.ca;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.tuneioc.access.AccessRules;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Database;
import org.tuneioc.records.EpochClock;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.records.WriteAttempt;

/** A few records of every kind, behind a server on loopback. */
final class TestIoc implements AutoCloseable {
    private static final String RECORDS = """
            record(ai, "tune") {
                field(DESC, "The fractional tune, vertical, predicted")
                field(EGU, "µs") field(PREC, "4") field(LOPR, "-1") field(HOPR, "100")
                field(LOLO, "-9") field(LOW, "-8") field(HIGH, "70") field(HIHI, "80")
                field(LLSV, "MAJOR") field(LSV, "MINOR") field(HSV, "MINOR") field(HHSV, "MAJOR")
                field(MDEL, "0") field(ADEL, "5")
            }
            record(ai, "fast") { field(MDEL, "-1") }
            record(ao, "alpha") { field(DRVL, "0") field(DRVH, "1") field(PREC, "2") }
            record(longout, "count") { }
            record(ao, "locked") { field(ASG, "locked") }
            record(ao, "secret") { field(ASG, "secret") }
            record(mbbo, "mode") { field(ZRST, "Off") field(ONST, "Réglé") field(TWST, "On") }
            record(lsi, "error") { field(SIZV, "200") }
            record(waveform, "wave") { field(FTVL, "DOUBLE") field(NELM, "1000") field(PREC, "1") }
            record(waveform, "image") { field(FTVL, "LONG") field(NELM, "70000") }
            """;
    private static final String RULES = """
            HAG(here) { 127.0.0.1 }
            HAG(there) { 127.0.0.2 }
            ASG(DEFAULT) { RULE(1, READ) RULE(1, WRITE, TRAPWRITE) { HAG(here) } }
            ASG(locked) { RULE(1, READ) RULE(1, WRITE) { HAG(there) } }
            ASG(secret)
            """;

    final List<WriteAttempt> writes = new CopyOnWriteArrayList<>();
    final PvDirectory directory;
    private final Limits limits;
    private CaServer server;

    TestIoc(Path folder) throws IOException {
        this(folder, ServerNetwork.isolated(Protocol.CA), Limits.STANDARD);
    }

    TestIoc(Path folder, ServerNetwork network, Limits limits) throws IOException {
        Database database = Database.load(Files.writeString(folder.resolve("test.db"), RECORDS), Map.of());
        AccessRules rules = AccessRules.load(Files.writeString(folder.resolve("test.acf"), RULES));
        directory = new PvDirectory(database, rules, writes::add);
        for (String name : List.of("alpha", "count", "locked", "secret", "mode")) {
            record(name).onWrite(value -> post(name, value));
        }
        post("tune", 42.75);
        post("fast", 0);
        post("alpha", 0.5);
        post("locked", 3);
        post("mode", new Value.Whole(1));
        post("wave", new Value.Reals(new double[] {1.5, 2.5, 3.5}));
        this.limits = limits;
        server = CaServer.start(directory, network, limits);
    }

    static ServerNetwork onPorts(int tcpPort, int udpPort) {
        return new ServerNetwork(
                Protocol.CA,
                List.of(Interfaces.LOOPBACK),
                Set.of(),
                tcpPort,
                udpPort,
                List.of(),
                Duration.ofSeconds(15));
    }

    CaServer server() {
        return server;
    }

    PvRecord record(String name) {
        return (PvRecord) Objects.requireNonNull(directory.find(name));
    }

    void post(String name, double value) {
        post(name, new Value.Real(value));
    }

    void post(String name, Value value) {
        record(name).post(value, Alarm.NONE, EpochClock.nanos());
    }

    /** Posts 1 to {@code last} on "fast" at 1 kHz, holding back every third 0.3 s and posting it in one burst. */
    void postAtOneKilohertz(int last) {
        long start = System.nanoTime();
        for (int i = 1; i <= last; i++) {
            long dueMillis = i / 300 % 3 == 1 ? (i / 300 + 1) * 300L : i;
            LockSupport.parkNanos(start + dueMillis * 1_000_000 - System.nanoTime());
            post("fast", i);
        }
    }

    /** Closes the server and starts another on its ports. */
    void restart(Runnable meanwhile) {
        server.close();
        meanwhile.run();
        server = CaServer.start(directory, onPorts(server.tcpPort(), server.udpPort()), limits);
    }

    @Override
    public void close() {
        server.close();
    }
}
