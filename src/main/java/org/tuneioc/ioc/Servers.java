package org.tuneioc.ioc;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.ca.CaServer;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.publish.LastError;
import org.tuneioc.publish.StatsPvs;
import org.tuneioc.pva.PvaServer;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Words;
import org.tuneioc.web.WebServer;
import org.tuneioc.web.WebSettings;

/** The three ways in: PVAccess, Channel Access and HTTP. */
final class Servers implements AutoCloseable {
    /** Where they will listen, checked before anything starts. */
    record Networks(
            ServerNetwork pva, ServerNetwork ca, @Nullable WebSettings web) {
        static Networks parse(Configuration configuration, Map<String, String> environment, boolean loopbackByDefault) {
            return new Networks(
                    ServerNetwork.parse(Protocol.PVA, environment, loopbackByDefault),
                    ServerNetwork.parse(Protocol.CA, environment, loopbackByDefault),
                    configuration.isOn(Key.HTTP) ? web(configuration) : null);
        }

        boolean loopbackOnly() {
            return pva.loopbackOnly() && ca.loopbackOnly();
        }

        private static WebSettings web(Configuration configuration) {
            String address = configuration.text(Key.HTTP_INTERFACE);
            List<String> hosts = Stream.of(configuration.text(Key.HTTP_HOSTS).split("[,\\s]+"))
                    .filter(host -> !host.isEmpty())
                    .toList();
            try {
                return new WebSettings(
                        InetAddress.getByName(address), (int) configuration.number(Key.HTTP_PORT), hosts);
            } catch (UnknownHostException e) {
                throw new BadInputException(
                        "HTTP_INTERFACE " + Words.quote(address) + " is unknown; give an address of this machine", e);
            }
        }
    }

    private final Networks networks;
    private final PvaServer pva;
    private final CaServer ca;
    private final @Nullable WebServer web;

    Servers(PvDirectory directory, String prefix, Networks networks, LastError lastError) {
        this.networks = networks;
        pva = PvaServer.start(directory, networks.pva());
        try {
            ca = CaServer.start(directory, networks.ca());
        } catch (RuntimeException e) {
            pva.close();
            throw e;
        }
        web = networks.web() == null ? null : startWeb(directory, prefix, networks.web(), lastError);
    }

    void countClientsIn(StatsPvs stats) {
        stats.count("PVA_CLNT_CNT", pva::clientCount);
        stats.count("PVA_CONN_CNT", pva::channelCount);
        stats.count("CA_CLNT_CNT", ca::clientCount);
        stats.count("CA_CONN_CNT", ca::channelCount);
    }

    /** Where each listens, a line each. */
    List<String> addresses() {
        return List.of(
                describe("PVAccess", networks.pva(), pva.tcpPort(), pva.udpPort()),
                describe("Channel Access", networks.ca(), ca.tcpPort(), ca.udpPort()),
                web == null ? "Web page: off" : "Web page: " + web.address());
    }

    /** The addresses, each followed by its clients. */
    List<String> report() {
        List<String> addresses = addresses();
        List<List<String>> clients =
                List.of(pva.report(), ca.report(), web == null ? List.of() : List.of(web.clientCount() + " browsers"));
        var lines = new ArrayList<String>();
        for (int i = 0; i < addresses.size(); i++) {
            lines.add(addresses.get(i));
            clients.get(i).forEach(client -> lines.add("    " + client));
        }
        return lines;
    }

    @Override
    public void close() {
        ca.close();
        pva.close();
        if (web != null) {
            // A moment for the next refresh of the pages, which says that the results are INVALID.
            LockSupport.parkNanos(200_000_000);
            web.close();
        }
    }

    private static String describe(String name, ServerNetwork network, int tcpPort, int udpPort) {
        String interfaces =
                network.interfaces().stream().map(InetAddress::getHostAddress).collect(Collectors.joining(" "));
        return name + ": " + interfaces + ", TCP port " + tcpPort + ", UDP port " + udpPort;
    }

    private static @Nullable WebServer startWeb(
            PvDirectory directory, String prefix, WebSettings settings, LastError lastError) {
        try {
            return WebServer.start(directory, prefix, settings);
        } catch (IOException e) {
            lastError.report("there is no web page, because port " + settings.port() + " cannot be opened ("
                    + e.getMessage() + "); choose another with --http-port");
            return null;
        }
    }
}
