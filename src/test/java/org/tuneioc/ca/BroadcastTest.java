package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.testing.Eventually.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.access.PutLog;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Database;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.testing.Namespaces;

/** Between two network namespaces, with the standard ports and automatic address lists. */
class BroadcastTest {
    @Test
    void iocsOnOneHostAreFoundAndSendBeaconsUnlessConfinedToLoopback(@TempDir Path folder)
            throws IOException, InterruptedException {
        Libca.require();
        try (var hosts = Namespaces.create();
                var libca = new Libca(hosts.client(), Map.of())) {
            List<String> addresses = ThreeIocs.start(hosts.server(), folder);
            assertThat(addresses).hasSize(3).doesNotHaveDuplicates().startsWith(Namespaces.SERVER_ADDRESS + ":5064");

            libca.ask("PVS.update(confined=epics.PV('confined'))");
            assertThat(libca.ask("ca.host_name(pv('everywhere').chid), ca.host_name(pv('chosen').chid)"))
                    .isEqualTo("('%s', '%s')", addresses.get(0), addresses.get(1));
            assertThat(libca.ask("get('chosen.NAME'), PVS['confined'].connected"))
                    .isEqualTo("('chosen', False)");
            eventually(() -> assertThat(libca.ask("' '.join(BEACONS)").split(" ", -1))
                    .containsExactlyInAnyOrder(addresses.get(0), addresses.get(1)));
        }
    }

    /** Prints each server's TCP port, and ends with its input. */
    static final class ThreeIocs {
        private ThreeIocs() {}

        /** Returns their addresses, once they serve. */
        static List<String> start(Namespaces.Host host, Path folder) throws IOException {
            return host.start(Map.of(), Namespaces.java(ThreeIocs.class, folder.toString()))
                    .inputReader()
                    .lines()
                    .filter(line -> line.startsWith(Namespaces.SERVER_ADDRESS))
                    .limit(3)
                    .toList();
        }

        public static void main(String[] arguments) throws IOException {
            Path file = Files.writeString(Path.of(arguments[0], "one.db"), "record(ai, \"$(N)\") { }");
            serve(file, "everywhere", "0.0.0.0");
            serve(file, "chosen", Namespaces.SERVER_ADDRESS);
            serve(file, "confined", "");
            System.in.readAllBytes();
        }

        private static void serve(Path file, String name, String interfaces) {
            var directory = new PvDirectory(Database.load(file, Map.of("N", name)), AccessPolicy.OPEN, new PutLog());
            var network = ServerNetwork.parse(Protocol.CA, Map.of("EPICS_CAS_INTF_ADDR_LIST", interfaces), true);
            System.out.println(Namespaces.SERVER_ADDRESS + ":"
                    + CaServer.start(directory, network).tcpPort());
        }
    }
}
