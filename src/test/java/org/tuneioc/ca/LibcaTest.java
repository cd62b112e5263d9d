package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tuneioc.testing.Eventually.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.records.Value;

/** With the library under caget, camonitor and pyepics. The tests share one client, and each changes its own PVs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LibcaTest {
    private TestIoc ioc;
    private Libca libca;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException, InterruptedException {
        Libca.require();
        ioc = new TestIoc(folder);
        libca = new Libca("EPICS_CA_ADDR_LIST", ioc.server().udpPort());
    }

    @AfterAll
    void stop() {
        if (libca != null) {
            libca.close();
            ioc.close();
        }
    }

    @Test
    void aValueComesInEveryDbrType() throws IOException {
        String number = "['42.7500', 42, 42.75, 42, 42, 42, 42.75]";
        String choice = "['MINOR', 1, 1.0, 1, 1, 1, 1.0]";
        for (int first = 0; first < 35; first += 7) {
            String types = " for t in range(" + first + ", " + (first + 7) + ")]";
            assertThat(libca.ask("[get_as('tune', t)" + types)).isEqualTo(number);
            assertThat(libca.ask("[get_as('tune.HSV', t)" + types)).isEqualTo(choice);
        }
        assertThat(libca.ask("get_as('tune', 37), get_as('tune.EGU', 38)")).isEqualTo("('42.7500', 'ai')");
    }

    @Test
    void aGetHasTheMetadataAndTheTime() throws IOException {
        assertThat(libca.ask("pv('tune').get_ctrlvars(timeout=30)"))
                .contains(
                        "'units': 'µs'",
                        "'precision': 4",
                        "'lower_disp_limit': -1.0",
                        "'upper_disp_limit': 100.0",
                        "'lower_alarm_limit': -9.0",
                        "'lower_warning_limit': -8.0",
                        "'upper_warning_limit': 70.0",
                        "'upper_alarm_limit': 80.0");
        assertThat(Double.parseDouble(libca.ask("pv('tune').get_timevars(timeout=30)['timestamp']")))
                .isCloseTo(ioc.record("tune").read().timeNanos() / 1e9, within(1e-5));
    }

    @Test
    void aPutIsReadBackAndEveryUpdateKeepsTheLimits() throws IOException {
        libca.ask("monitor('alpha', 'ctrl')");
        eventually(() -> assertThat(libca.ask("seen('alpha')")).isEqualTo("[0.5]"));

        libca.ask("put('alpha', 0.25), put('alpha', 7)");

        assertThat(libca.ask("get('alpha')")).isEqualTo("0.25");
        eventually(() -> assertThat(libca.ask("seen('alpha'), seen('alpha', 'upper_ctrl_limit')"))
                .isEqualTo("([0.5, 0.25], [1.0, 1.0])"));
    }

    @Test
    void anEnumHasItsLabels() throws IOException {
        assertThat(libca.ask("pv('mode').get_ctrlvars(timeout=30)['enum_strs']"))
                .isEqualTo("('Off', 'Réglé', 'On')");
        libca.ask("put('mode', 'On')");
        assertThat(libca.ask("get('mode'), get_as('mode', 0)")).isEqualTo("(2, 'On')");
    }

    @Test
    void arraysAndLongStringsHaveTheirPresentLength() throws IOException {
        String text = "a message that is well over forty characters long, in µs";
        ioc.post("error", new Value.Text(text));
        ioc.post("image", new Value.Wholes(IntStream.range(0, 70_000).toArray()));
        libca.ask("monitor('wave')");
        eventually(() -> assertThat(libca.ask("seen('wave', 'count')")).isEqualTo("[3]"));
        ioc.post("wave", new Value.Reals(new double[] {4, 5}));

        eventually(() ->
                assertThat(libca.ask("[v.tolist() for v in seen('wave')]")).isEqualTo("[[1.5, 2.5, 3.5], [4.0, 5.0]]"));
        assertThat(libca.ask("get('image').tolist() == list(range(70000))")).isEqualTo("True");
        assertThat(libca.ask("bytes(get('error.VAL$'))[:-1].decode()")).isEqualTo(text);
        assertThat(libca.ask("get('error')")).isEqualTo(text.substring(0, 39).strip());
        assertThat(libca.ask("get('tune.DESC$', as_string=True)"))
                .isEqualTo("The fractional tune, vertical, predicted");
    }

    @Test
    void aMonitorGetsEveryUpdateAtOneKilohertz() throws IOException {
        libca.ask("monitor('fast')");
        eventually(() -> assertThat(libca.ask("seen('fast')")).isEqualTo("[0.0]"));

        ioc.postAtOneKilohertz(1500);

        eventually(() -> assertThat(libca.ask("seen('fast')[-1]")).isEqualTo("1500.0"));
        assertThat(libca.ask("seen('fast') == list(range(1501))")).isEqualTo("True");
    }

    @Test
    void aWriteWithoutTheRightIsDenied() throws IOException {
        assertThat(libca.ask("pv('locked').access, pv('count').access")).isEqualTo("('read-only', 'read/write')");
        assertThat(libca.ask("put('locked', 4)")).contains("Write access denied");
        assertThat(libca.ask("get('locked')")).isEqualTo("3.0");
    }

    @Test
    void aMonitorResumesAfterARestart(@TempDir Path folder) throws IOException {
        try (var other = new TestIoc(folder);
                var client = new Libca("EPICS_CA_ADDR_LIST", other.server().udpPort())) {
            client.ask("monitor('tune')");
            eventually(() -> assertThat(client.ask("seen('tune')")).isEqualTo("[42.75]"));

            other.restart(() -> other.post("tune", 7));

            eventually(() -> assertThat(client.ask("seen('tune')")).isEqualTo("[42.75, 7.0]"));
        }
    }

    @Test
    void theServerIsItsOwnNameServer() throws IOException {
        try (var overTcp = new Libca("EPICS_CA_NAME_SERVERS", ioc.server().tcpPort())) {
            assertThat(overTcp.ask("get('tune')")).isEqualTo("42.75");
        }
    }
}
