package org.tuneioc.pva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epics.pva.client.RecordOptions;
import org.epics.pva.client.RecordOptions.DBEMask;
import org.epics.pva.data.PVAData;
import org.epics.pva.data.PVAIntArray;
import org.epics.pva.data.PVAStructure;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.net.Interfaces;
import org.tuneioc.net.Protocol;
import org.tuneioc.net.ServerNetwork;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Client;
import org.tuneioc.records.EpochClock;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.PvaTestClient.Sample;
import org.tuneioc.testing.PvaTestIoc;

/** What the client of Phoebus and the archiver sees. */
class PvaServerTest {
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    private final AtomicReference<AccessPolicy.Rights> rights = new AtomicReference<>(AccessPolicy.Rights.WRITE);
    private final PvaTestIoc ioc = new PvaTestIoc(
            "T:", ServerNetwork.isolated(Protocol.PVA), (pv, who) -> Objects.requireNonNull(rights.get()));
    private final PvaTestClient client = ioc.client();

    @AfterEach
    void close() {
        client.close();
        ioc.close();
    }

    @Test
    void aNumberComesWithItsAlarmTimeAndMetadata() {
        long time = EpochClock.nanos() + 1_000_000_000;
        ioc.record("TUNE").post(new Value.Real(0.31), new Alarm(Severity.INVALID, AlarmStatus.COMM, "no data"), time);
        Sample tune = client.get("T:TUNE");
        assertThat(tune.data().getStructureName()).isEqualTo("epics:nt/NTScalar:1.0");
        assertThat(tune.number()).isEqualTo(0.31);
        assertThat(tune.timeNanos()).isEqualTo(time);
        assertThat(Stream.of("alarm.message", "display.description", "display.units")
                        .map(tune::text))
                .containsExactly("no data", "The tune", "µs");
        assertThat(Stream.of(
                                "alarm.severity",
                                "alarm.status",
                                "display.precision",
                                "display.form.index",
                                "display.limitLow",
                                "control.limitHigh",
                                "valueAlarm.highWarningLimit",
                                "valueAlarm.highWarningSeverity",
                                "valueAlarm.lowAlarmLimit")
                        .map(tune::number))
                .containsExactly(3.0, 2.0, 5.0, 0.0, 0.1, 0.5, 1e6, 1.0, Double.NaN);
    }

    @Test
    void everyKindOfValueIsWrittenAndReadBack() {
        client.search("T:GAIN", "T:COUNT", "T:FLAG", "T:NOTE", "T:WAVE", "T:STEPS", "T:TUNE.EGU$");
        client.put("T:GAIN", 0.25);
        client.put("T:COUNT", 7);
        client.put("T:FLAG", 1);
        client.put("T:NOTE", "hello");
        client.put("T:WAVE", new double[] {1, 2.5});
        client.put("T:STEPS", new int[] {3, 4, 5});
        assertThat(client.get("T:GAIN").number()).isEqualTo(0.25);
        assertThat(client.get("T:COUNT").number()).isEqualTo(7);
        assertThat(client.get("T:FLAG").text()).isEqualTo("Größer");
        assertThat(client.get("T:FLAG").data().getStructureName()).isEqualTo("epics:nt/NTEnum:1.0");
        assertThat(client.get("T:NOTE").text()).isEqualTo("hello");
        assertThat(client.get("T:WAVE").numbers()).containsExactly(1, 2.5);
        assertThat(client.get("T:STEPS").<PVAIntArray>field("value").get()).containsExactly(3, 4, 5);
        assertThat(client.get("T:TUNE.EGU$").text()).isEqualTo("µs");
    }

    @Test
    void anArrayLongerThanAMessageArrivesWhole() {
        ioc.postWave(100_000, 1.5);
        assertThat(client.get("T:WAVE").numbers()).hasSize(100_000).containsOnly(1.5);
    }

    @Test
    void aRefusedPutSaysWhyAndIsLogged() {
        client.search("T:GAIN", "T:TUNE");
        client.put("T:GAIN", 0.5);
        assertThatThrownBy(() -> client.put("T:GAIN", 2)).hasMessageContaining("out of range");
        assertThatThrownBy(() -> client.put("T:GAIN", Double.NaN)).hasMessageContaining("not a finite number");
        assertThatThrownBy(() -> client.put("T:TUNE", 0.3)).hasMessageContaining("read-only");
        assertThatThrownBy(() -> PvaTestClient.finish(client.channel("T:GAIN").write(true, "display.limitLow", 1)))
                .hasMessageContaining("only the field 'value'");
        assertThat(client.get("T:GAIN").number()).isEqualTo(0.5);
        assertThat(ioc.writes()).filteredOn(write -> write.refusal() != null).hasSize(3);
    }

    @Test
    void aWriteThatThrowsIsAnsweredAndTheConnectionGoesOn() {
        ioc.record("GAIN").onWrite(value -> {
            throw new IllegalStateException("a fault on purpose");
        });
        assertThatThrownBy(() -> client.put("T:GAIN", 0.5)).hasMessageContaining("failed inside the IOC");
        assertThat(client.get("T:GAIN").severity()).isEqualTo(3);
    }

    @Test
    void accessRulesSeeTheClaimedUserAndTheSocketAddress() {
        rights.set(AccessPolicy.Rights.READ);
        assertThatThrownBy(() -> client.put("T:GAIN", 0.5)).hasMessageContaining("no write access");
        assertThat(ioc.writes().get(0).client())
                .isEqualTo(new Client("pva", System.getProperty("user.name"), Interfaces.LOOPBACK));
        assertThat(client.get("T:GAIN").number()).isNaN();
        rights.set(AccessPolicy.Rights.NONE);
        assertThatThrownBy(() -> client.get("T:GAIN")).hasMessageContaining("no read access");
    }

    @Test
    void aRequestSelectsFields() {
        PVAStructure some =
                client.get("T:TUNE", "field(value,display.units,nonsense)").data();
        assertThat(some.get()).extracting(PVAData::getName).containsExactly("value", "display");
        assertThat(some.<PVAStructure>get("display").get())
                .extracting(PVAData::getName)
                .containsExactly("units");
        assertThatThrownBy(() -> client.get("T:TUNE", "field(nonsense)")).hasMessageContaining("no such field");
    }

    @Test
    void infoGivesTheTypeOrAPartOfIt() {
        assertThat(PvaTestClient.finish(client.channel("T:TUNE").info("")).get())
                .extracting(PVAData::getName)
                .containsExactly("value", "alarm", "timeStamp", "display", "control", "valueAlarm");
        assertThat(PvaTestClient.finish(client.channel("T:TUNE").info("alarm")).getStructureName())
                .isEqualTo("alarm_t");
    }

    @Test
    void everyUpdateOfEveryBurstArrivesWithItsOwnTime() {
        List<Sample> samples = client.monitor("T:TUNE");
        for (int burst = 1; burst <= 4; burst++) {
            for (int i = 1; i <= 1000; i++) {
                ioc.post((burst - 1) * 1000 + i);
            }
            int expected = burst * 1000 + 1;
            await().atMost(DEADLINE).until(() -> samples.size() == expected);
        }
        assertThat(samples.stream().mapToDouble(Sample::number).toArray())
                .isEqualTo(IntStream.rangeClosed(0, 4000).asDoubleStream().toArray());
        assertThat(samples.stream().map(Sample::timeNanos).toList()).isSorted().doesNotHaveDuplicates();
        assertThat(samples.get(1).marks("timeStamp.nanoseconds")).isTrue();
        assertThat(samples.get(1).marks("display.units")).isFalse();
    }

    @Test
    void aChangeOfLimitsAndTheAlarmItRaisesReachAMonitor() {
        client.search("T:TUNE", "T:TUNE.HIGH");
        List<Sample> samples = client.monitor("T:TUNE");
        client.put("T:TUNE.HIGH", 5);
        client.put("T:TUNE.HIGH", -5);
        await().atMost(DEADLINE).until(() -> samples.size() == 3);
        assertThat(samples.get(1).number("valueAlarm.highWarningLimit")).isEqualTo(5);
        assertThat(samples.get(1).marks("value")).isFalse();
        assertThat(samples.get(2).severity()).isEqualTo(1);
        assertThat(samples.get(2).timeNanos()).isGreaterThan(samples.get(1).timeNanos());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void theArchiversMaskFollowsTheArchiveDeadband(int pipeline) {
        RecordOptions options = RecordOptions.builder()
                .dbeMask(DBEMask.DBE_ARCHIVE)
                .pipeline(pipeline)
                .build();
        List<Sample> samples = client.monitor("T:TUNE", "", options);
        IntStream.rangeClosed(1, 33).forEach(ioc::post);
        await().atMost(DEADLINE).until(() -> samples.get(samples.size() - 1).number() == 33);
        assertThat(samples).extracting(Sample::number).containsExactly(0.0, 11.0, 22.0, 33.0);
    }

    @Test
    void aMonitorOfTheAlarmAloneHearsOnlyOfThat() {
        List<Sample> samples = client.monitor("T:TUNE", "field(alarm)", RecordOptions.DEFAULT);
        Stream.of(1, 2, 2_000_000).forEach(ioc::post);
        await().atMost(DEADLINE).until(() -> samples.get(samples.size() - 1).severity() == 1);
        assertThat(samples).hasSize(2);
    }

    @Test
    void finishedRequestsDoNotCountAgainstTheLimit() {
        for (int i = 0; i < 20; i++) {
            client.put("T:COUNT", i);
            assertThat(client.get("T:COUNT").number()).isEqualTo(i);
        }
        await().atMost(DEADLINE)
                .untilAsserted(() -> assertThat(ioc.server().report())
                        .singleElement()
                        .asString()
                        .contains("127.0.0.1:", "1 channels, 0 requests"));
    }

    @Test
    void aSearchOverTcpIsAnsweredThere() {
        try (PvaTestClient overTcp = PvaTestClient.tcp(ioc.server().tcpPort())) {
            assertThat(overTcp.get("T:TUNE").number()).isZero();
        }
    }
}
