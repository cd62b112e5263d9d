package org.tuneioc.testing;

import java.io.IOException;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.tuneioc.ca.CaServer;
import org.tuneioc.net.Interfaces;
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

/** Soft records behind both servers on loopback, with a client for each. */
public final class SoftIoc implements AutoCloseable {
    public final Database database;
    public final CaTestClient ca;
    public final PvaTestClient pva;

    /** What each write waits for, as if for the disk. */
    public volatile CompletableFuture<?> saved = CompletableFuture.completedFuture(true);

    private final PvDirectory directory;
    private final DatagramSocket repeater = new DatagramSocket(0, Interfaces.LOOPBACK);
    private CaServer caServer;
    private PvaServer pvaServer;

    public SoftIoc(Path folder, String records, AccessPolicy policy) throws IOException {
        database = Database.load(Files.writeString(Files.createTempFile(folder, "", ".db"), records), Map.of());
        database.startSoftRecords();
        directory = new PvDirectory(database, policy, attempt -> {}, pv -> saved);
        caServer = CaServer.start(directory, ServerNetwork.isolated(Protocol.CA));
        pvaServer = PvaServer.start(directory, ServerNetwork.isolated(Protocol.PVA));
        ca = new CaTestClient(caServer.udpPort());
        pva = PvaTestClient.udp(pvaServer.udpPort());
    }

    /** The variables with which a client finds this IOC, and asks nobody else. */
    public Map<String, String> clientEnvironment() {
        return Map.of(
                "EPICS_CA_AUTO_ADDR_LIST",
                "NO",
                "EPICS_CA_ADDR_LIST",
                "127.0.0.1:" + caServer.udpPort(),
                "EPICS_CA_REPEATER_PORT",
                Integer.toString(repeater.getLocalPort()),
                "EPICS_PVA_AUTO_ADDR_LIST",
                "NO",
                "EPICS_PVA_ADDR_LIST",
                "127.0.0.1:" + pvaServer.udpPort());
    }

    public PvRecord record(String name) {
        return (PvRecord) Objects.requireNonNull(database.find(name));
    }

    public void post(String name, double value, Alarm alarm) {
        record(name).post(new Value.Real(value), alarm, EpochClock.nanos());
    }

    public void stopServers() {
        caServer.close();
        pvaServer.close();
    }

    /** On the same search ports. */
    public void startServers() {
        caServer = CaServer.start(directory, onPort(Protocol.CA, caServer.udpPort()));
        pvaServer = PvaServer.start(directory, onPort(Protocol.PVA, pvaServer.udpPort()));
    }

    @Override
    public void close() {
        ca.close();
        pva.close();
        stopServers();
        repeater.close();
    }

    private static ServerNetwork onPort(Protocol protocol, int udpPort) {
        return new ServerNetwork(
                protocol, List.of(Interfaces.LOOPBACK), Set.of(), 0, udpPort, List.of(), Duration.ofSeconds(15));
    }
}
