package org.tuneioc.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.pva.PvaServer;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Database;
import org.tuneioc.records.EpochClock;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.records.PvRecord;
import org.tuneioc.records.Value;
import org.tuneioc.records.WriteAttempt;

/** A PVAccess server with one record of each kind. All but TUNE take writes. */
public final class PvaTestIoc implements AutoCloseable {
    private final String prefix;
    private final Database database;
    private final List<WriteAttempt> writes = new CopyOnWriteArrayList<>();
    private final PvaServer server;

    public PvaTestIoc() {
        this("T:", ServerNetwork.isolated(Protocol.PVA), AccessPolicy.OPEN);
    }

    public PvaTestIoc(String prefix, ServerNetwork network, AccessPolicy policy) {
        this.prefix = prefix;
        database = Database.load(Path.of("src/test/resources/org/tuneioc/pva/test.db"), Map.of("P", prefix));
        for (PvRecord record : database.records()) {
            if (!record.name().endsWith("TUNE")) {
                record.onWrite(value -> record.post(value, Alarm.NONE, EpochClock.nanos()));
            }
        }
        post(0);
        server = PvaServer.start(new PvDirectory(database, policy, writes::add), network);
    }

    public PvaServer server() {
        return server;
    }

    public List<WriteAttempt> writes() {
        return writes;
    }

    public PvRecord record(String suffix) {
        return (PvRecord) Objects.requireNonNull(database.find(prefix + suffix));
    }

    /** To TUNE. */
    public void post(double value) {
        record("TUNE").post(new Value.Real(value), Alarm.NONE, EpochClock.nanos());
    }

    /** To WAVE: so many elements, all the same. */
    public void postWave(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        record("WAVE").post(new Value.Reals(values), Alarm.NONE, EpochClock.nanos());
    }

    public PvaTestClient client() {
        return PvaTestClient.udp(server.udpPort());
    }

    @Override
    public void close() {
        server.close();
    }
}
