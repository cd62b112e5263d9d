package org.tuneioc.pva.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tuneioc.net.Variable;

class SearchPathTest {
    private static final Variable UNSET = new Variable("--flag", "");

    @Test
    void withNothingSetOnlyLoopbackIsAsked() {
        assertThat(SearchPath.of(Map.of(), UNSET, UNSET)).hasToString("UDP 127.0.0.1:5076");
    }

    @Test
    void variablesSayWhereAndFlagsOverrideThem() {
        Map<String, String> environment = Map.of(
                "EPICS_PVA_ADDR_LIST", "127.0.0.2",
                "EPICS_PVA_BROADCAST_PORT", "6076",
                "EPICS_PVA_NAME_SERVERS", "127.0.0.3");
        assertThat(SearchPath.of(environment, UNSET, UNSET)).hasToString("UDP 127.0.0.2:6076, TCP 127.0.0.3:5075");
        assertThat(SearchPath.of(environment, UNSET, new Variable("--server", "127.0.0.4:9")))
                .hasToString("TCP 127.0.0.4:9");
    }
}
