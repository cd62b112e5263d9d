package org.tuneioc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.testing.PvaTestIoc;
import picocli.CommandLine;

class ClientCommandsTest {
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    private final PvaTestIoc ioc = new PvaTestIoc();
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private String where = "--address=127.0.0.1:" + ioc.server().udpPort();

    @AfterEach
    void close() {
        ioc.close();
    }

    @Test
    void getPrintsNameTimeValueAndAlarm() {
        ioc.record("TUNE")
                .post(
                        new Value.Real(0.31),
                        new Alarm(Severity.INVALID, AlarmStatus.SOFT, "No\nbeam"),
                        4_102_444_800_000_001_000L);
        ioc.postWave(3, 1.5);
        assertThat(run("get", "pva://T:TUNE", "T:WAVE")).isZero();
        List<String> lines = out.toString().lines().toList();
        assertThat(lines.get(0)).matches("T:TUNE  2100-01-01T00:00:00.000001Z  0.31 .+s  INVALID No.u000abeam");
        assertThat(lines.get(1)).endsWith("Z  [1.5, 1.5, 1.5]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T:GAIN 0.25|0.25",
                "T:COUNT -3|-3",
                "T:FLAG off|Off",
                "T:FLAG 0|Off",
                "T:NOTE two words|two words",
                "T:STEPS 1 2 3|[1, 2, 3]"
            })
    void putPrintsWhatReadsBack(String arguments, String value) {
        assertThat(run(("put --terse " + arguments).split(" ", -1))).isZero();
        assertThat(out.toString().strip()).isEqualTo(value);
        assertThat(ioc.writes())
                .singleElement()
                .satisfies(write -> assertThat(write.client().user()).isEqualTo(System.getProperty("user.name")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "put T:GAIN 2|1|refused: out of range",
                "put T:TUNE 0.3|1|refused: read-only PV",
                "put T:FLAG 7|1|refused: no such choice",
                "put T:FLAG maybe|2|no such choice",
                "put T:GAIN abc|2|not a number",
                "put T:COUNT 1.5|2|not a whole number",
                "put T:COUNT 3e9|2|not a whole number",
                "put T:GAIN|2|VALUE",
                "get ca://T:GAIN|2|not a PVAccess name",
                "get -w 0 T:GAIN|2|--timeout",
                "get --server 127.0.0.1:port T:GAIN|2|--server: 'port' is not a port",
                "monitor -n 0 T:GAIN|2|--count",
                "get -w 0.2 T:NOTHING|1|no server answered for 'T:NOTHING' at UDP 127.0.0.1:",
                "monitor -w 0.2 T:NOTHING|1|no server answered"
            })
    void aFailureIsOneLineThatSaysWhy(String arguments, int exitCode, String reason) {
        assertThat(run(arguments.split(" ", -1))).isEqualTo(exitCode);
        assertThat(err.toString()).hasLineCount(1).contains(reason);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aServerCanBeAskedOverTcp() {
        where = "--server=127.0.0.1:" + ioc.server().tcpPort();
        assertThat(run("get", "-t", "T:TUNE")).isZero();
        assertThat(out.toString().strip()).isEqualTo("0");
        ioc.close();
        assertThat(run("get", "-w", "0.2", "T:TUNE")).isEqualTo(1);
        assertThat(err.toString()).contains("cannot connect to 127.0.0.1:");
    }

    @Test
    void monitorPrintsEveryUpdateAndFollowsARestart() {
        var exit = CompletableFuture.supplyAsync(() -> run("monitor", "-t", "-n", "502", "T:TUNE"));
        await().atMost(DEADLINE).until(() -> out.toString().lines().count() == 1);
        IntStream.rangeClosed(1, 500).forEach(ioc::post);
        await().atMost(DEADLINE).until(() -> out.toString().lines().count() == 501);
        Map<String, String> samePort = Map.of(
                "EPICS_PVAS_BROADCAST_PORT", Integer.toString(ioc.server().udpPort()),
                "EPICS_PVAS_SERVER_PORT", "0",
                "EPICS_PVAS_AUTO_BEACON_ADDR_LIST", "NO");
        try (var next = new PvaTestIoc("T:", ServerNetwork.parse(Protocol.PVA, samePort, true), AccessPolicy.OPEN)) {
            next.post(501);
            ioc.close();
            assertThat(exit).succeedsWithin(DEADLINE).isEqualTo(0);
        }
        assertThat(out.toString().lines().mapToInt(Integer::parseInt).toArray())
                .isEqualTo(IntStream.rangeClosed(0, 501).toArray());
        assertThat(err.toString()).hasLineCount(1).contains("lost T:TUNE", "closed the connection");
    }

    private int run(String... arguments) {
        CommandLine command =
                Main.commandLine().setOut(new PrintWriter(out, true)).setErr(new PrintWriter(err, true));
        List<String> all = new ArrayList<>(List.of(arguments));
        all.add(1, where);
        if (!all.contains("-w")) {
            all.add(1, "--timeout=30");
        }
        return command.execute(all.toArray(String[]::new));
    }
}
