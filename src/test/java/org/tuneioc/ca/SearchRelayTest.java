package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.Namespaces;

/** In a network namespace, with the standard ports. */
class SearchRelayTest {
    @Test
    void aServerOnLoopbackDoesNotHideOneOnAllInterfaces(@TempDir Path folder) throws IOException, InterruptedException {
        Libca.require();
        Map<String, String> loopback = Map.of("EPICS_CA_AUTO_ADDR_LIST", "NO", "EPICS_CA_ADDR_LIST", "127.0.0.1");
        try (var hosts = Namespaces.create();
                var libca = new Libca(hosts.server(), loopback)) {
            assertThat(BroadcastTest.ThreeIocs.start(hosts.server(), folder)).hasSize(3);

            assertThat(libca.ask("get('everywhere.NAME'), get('confined.NAME')"))
                    .isEqualTo("('everywhere', 'confined')");
        }
    }
}
