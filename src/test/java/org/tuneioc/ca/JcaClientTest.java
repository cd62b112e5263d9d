package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tuneioc.testing.Eventually.eventually;

import gov.aps.jca.CAException;
import gov.aps.jca.CAStatus;
import gov.aps.jca.Monitor;
import gov.aps.jca.dbr.DBR;
import gov.aps.jca.dbr.DBRType;
import gov.aps.jca.dbr.DBR_CTRL_Double;
import gov.aps.jca.dbr.LABELS;
import gov.aps.jca.dbr.STS;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.AlarmStatus;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.testing.CaTestClient;

/** With the client that Phoebus and the archiver use. */
class JcaClientTest {
    private final List<DBR> updates = Collections.synchronizedList(new ArrayList<>());
    private TestIoc ioc;
    private CaTestClient client;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        ioc = new TestIoc(folder);
        client = new CaTestClient(ioc.server().udpPort());
    }

    @AfterEach
    void stop() {
        client.close();
        ioc.close();
    }

    @Test
    void aMonitorOfTheFullCountGetsNoPaddingAndNeverLooksLikeAScalar() throws CAException {
        var wave = client.channel("wave");
        wave.addMonitor(
                DBRType.TIME_DOUBLE, wave.getElementCount(), Monitor.VALUE, event -> updates.add(event.getDBR()));
        wave.getContext().flushIO();
        eventually(() -> assertThat(updates).hasSize(1));

        ioc.post("wave", new Value.Reals(new double[] {7}));
        ioc.post("wave", new Value.Reals(new double[0]));

        eventually(() -> assertThat(updates)
                .map(update -> (double[]) update.getValue())
                .containsExactly(new double[] {1.5, 2.5, 3.5}, new double[] {7, 7}, new double[2]));
    }

    @Test
    void aGetHasTheValueTheTimeAndTheMetadata() {
        var control = (DBR_CTRL_Double) client.get("tune", DBRType.CTRL_DOUBLE);

        assertThat(control.getDoubleValue()).containsExactly(42.75);
        assertThat(control.getPrecision()).isEqualTo((short) 4);
        assertThat(List.of(
                        control.getLowerDispLimit(),
                        control.getUpperDispLimit(),
                        control.getLowerAlarmLimit(),
                        control.getLowerWarningLimit(),
                        control.getUpperWarningLimit(),
                        control.getUpperAlarmLimit()))
                .containsExactly(-1.0, 100.0, -9.0, -8.0, 70.0, 80.0);
        assertThat(CaTestClient.timeNanos(client.get("tune", DBRType.TIME_DOUBLE)))
                .isEqualTo(ioc.record("tune").read().timeNanos());
        assertThat(client.getString("tune.RTYP")).isEqualTo("ai");
        assertThat(ioc.server().report()).singleElement().asString().contains("127.0.0.1:", "2 channels");
    }

    @Test
    void aPutIsInForceWhenItCompletesAndABadOneChangesNothing() {
        assertThat(client.put("alpha", 0.25)).isEqualTo(CAStatus.NORMAL);
        assertThat(ioc.record("alpha").read().value()).isEqualTo(new Value.Real(0.25));

        assertThat(List.of(
                        client.put("alpha", 2),
                        client.put("alpha", Double.NaN),
                        client.put("alpha", "x"),
                        client.put("count", 1.5)))
                .containsOnly(CAStatus.PUTFAIL);
        assertThat(client.getDouble("alpha")).isEqualTo(0.25);
        assertThat(client.getDouble("count")).isZero();
    }

    @Test
    void anEnumIsReadAndWrittenByLabelOrIndex() {
        assertThat(((LABELS) client.get("mode", DBRType.CTRL_ENUM)).getLabels())
                .hasSize(3)
                .startsWith("Off")
                .endsWith("On");
        assertThat(client.put("mode", "On")).isEqualTo(CAStatus.NORMAL);
        assertThat(client.getDouble("mode")).isEqualTo(2);
        assertThat(client.put("mode", 0)).isEqualTo(CAStatus.NORMAL);
        assertThat(client.put("mode", 3)).isEqualTo(CAStatus.PUTFAIL);
        assertThat(client.getString("mode")).isEqualTo("Off");
    }

    @Test
    void aWaveformHasItsPresentLengthAndNeverMoreThanDeclared() {
        client.monitor("wave", DBRType.TIME_DOUBLE, updates::add);
        eventually(() -> assertThat(updates).hasSize(1));
        ioc.post("wave", new Value.Reals(new double[0]));
        ioc.post("wave", new Value.Reals(new double[1001]));

        eventually(() -> assertThat(received()).map(DBR::getCount).containsExactly(3, 0, 1000));
        assertThat((double[]) updates.get(0).getValue()).containsExactly(1.5, 2.5, 3.5);
        assertThat(client.channel("wave").getElementCount()).isEqualTo(1000);
    }

    @Test
    void aMonitorGetsEveryUpdateAtOneKilohertz() {
        client.monitor("fast", DBRType.TIME_DOUBLE, updates::add);
        eventually(() -> assertThat(updates).hasSize(1));

        ioc.postAtOneKilohertz(1500);

        eventually(() -> assertThat(updates).hasSize(1501));
        assertThat(received())
                .map(dbr -> (int) CaTestClient.number(dbr))
                .isEqualTo(IntStream.rangeClosed(0, 1500).boxed().toList());
        assertThat(received().stream().map(CaTestClient::timeNanos).toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void everyControlUpdateHasTheMetadataAndAChangeOfItIsAnUpdate() {
        client.monitor("tune", DBRType.CTRL_DOUBLE, Monitor.VALUE | Monitor.PROPERTY, updates::add);
        eventually(() -> assertThat(updates).hasSize(1));
        ioc.post("tune", 43);
        eventually(() -> assertThat(updates).hasSize(2));
        client.put("tune.HIGH", 60);

        eventually(() -> assertThat(received())
                .map(dbr -> ((DBR_CTRL_Double) dbr).getUpperWarningLimit())
                .containsExactly(70.0, 70.0, 60.0));
        assertThat(received())
                .allSatisfy(
                        dbr -> assertThat(((DBR_CTRL_Double) dbr).getUnits()).endsWith("s"));
    }

    @Test
    void aValueThatTurnsInvalidIsSentAgainWithItsAlarm() {
        client.monitor("tune", DBRType.TIME_DOUBLE, updates::add);
        eventually(() -> assertThat(updates).hasSize(1));

        ioc.record("tune").update(new Value.Real(42.75), new Alarm(Severity.INVALID, AlarmStatus.COMM, "lost"));

        eventually(() -> assertThat(updates).hasSize(2));
        assertThat(((STS) updates.get(1)).getSeverity().getName()).isEqualTo("INVALID_ALARM");
        assertThat(((STS) updates.get(1)).getStatus().getName()).isEqualTo("COMM_ALARM");
    }

    @Test
    void theClientIsToldItsRights() {
        assertThat(List.of("alpha", "locked", "tune", "secret"))
                .map(name -> client.channel(name).getWriteAccess())
                .containsExactly(true, false, false, false);
        assertThat(client.channel("secret").getReadAccess()).isFalse();
        assertThatThrownBy(() -> client.put("locked", 4)).hasMessageContaining("access");
        assertThat(client.getDouble("locked")).isEqualTo(3);
    }

    @Test
    void aMonitorResumesAfterARestart() {
        client.monitor("tune", DBRType.TIME_DOUBLE, updates::add);
        eventually(() -> assertThat(updates).hasSize(1));

        ioc.restart(() -> {
            eventually(() -> assertThat(client.connected("tune")).isFalse());
            ioc.post("tune", 7);
        });

        eventually(() -> assertThat(received()).map(CaTestClient::number).endsWith(7.0));
        assertThat(client.put("alpha", 1)).isEqualTo(CAStatus.NORMAL);
    }

    @Test
    void theServerIsItsOwnNameServer() {
        try (var overTcp = CaTestClient.overTcp(ioc.server().tcpPort())) {
            assertThat(overTcp.getDouble("tune")).isEqualTo(42.75);
        }
    }

    private List<DBR> received() {
        return List.copyOf(updates);
    }
}
