package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tuneioc.testing.Eventually.eventually;

import gov.aps.jca.CAException;
import gov.aps.jca.CAStatus;
import gov.aps.jca.Channel;
import gov.aps.jca.dbr.DBRType;
import gov.aps.jca.dbr.GR;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.CaTestClient;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.SoftIoc;

/** A site's records, their fields and the timing of puts, as JCA's client and core-pva see them. */
class SoftRecordsTest {
    private SoftIoc ioc;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        ioc = new SoftIoc(folder, """
                record(ao, goal) {
                    field(VAL, "0.5") field(EGU, "turns per cycle") field(HIGH, 400) field(HSV, "1") field(SCAN, 0)
                    info(Q:group, {"site:all": {+id: "x", goal: {+channel: "VAL"}}})
                    alias(target)
                }
                record(bo, flag) { field(ZNAM, No) field(ONAM, Yes) field(PINI, YES) field(FLNK, "") }
                record(mbbo, mode) { field(VAL, Two) field(ZRST, One) field(ONST, Two) field(ONVL, 0x10) field(FTVL, 9) }
                record(longin, count) { field(INP, 12) }
                record(stringout, note)
                record(ai, own)
                """, AccessPolicy.OPEN);
    }

    @AfterEach
    void stop() {
        ioc.close();
    }

    @Test
    void theyStartAsDeclaredAndHoldWhatIsWritten() {
        assertThat(ioc.ca.getDouble("target")).isEqualTo(0.5);
        assertThat(ioc.pva.get("goal").text("display.units")).isEqualTo("turns per cycle");
        assertThat(((GR) ioc.ca.get("goal", DBRType.GR_DOUBLE)).getUnits()).isEqualTo("turns p");
        assertThat(ioc.ca.getString("goal.HSV")).isEqualTo("MINOR");
        assertThat(ioc.ca.getString("mode")).isEqualTo("Two");
        assertThat(ioc.ca.getDouble("count")).isEqualTo(12);
        assertThat(ioc.pva.get("flag").severity()).isZero();
        assertThat(ioc.database.names()).startsWith("goal", "target", "flag");

        assertThat(ioc.ca.put("flag", "Yes")).isEqualTo(CAStatus.NORMAL);
        ioc.pva.put("target.{}", 0.75);
        assertThat(ioc.pva.get("flag").text()).isEqualTo("Yes");
        assertThat(ioc.ca.getDouble("goal")).isEqualTo(0.75);
        assertThatThrownBy(() -> ioc.pva.put("note", "x".repeat(41))).hasMessageContaining("too long");
    }

    @Test
    void aRecordThatTheCodeSetsIsNotSoft() {
        ioc.database.record("own", ValueType.DOUBLE);

        assertThatThrownBy(() -> ioc.pva.put("own", 1.0)).hasMessageContaining("read-only");
        assertThatThrownBy(() -> ioc.pva.put("own.PROC", 1)).hasMessageContaining("read-only");
        assertThatThrownBy(() -> ioc.database.record("goal", ValueType.DOUBLE))
                .hasMessageContaining("sets goal itself");
    }

    @Test
    void theCommonFieldsFollowTheRecord() {
        List<PvaTestClient.Sample> undefined = ioc.pva.monitor("note.UDF");
        List<PvaTestClient.Sample> messages = ioc.pva.monitor("goal.AMSG");
        long before = ioc.pva.get("flag").timeNanos();

        ioc.pva.put("note", "text");
        ioc.ca.put("goal", 500);
        ioc.ca.put("flag.PROC", 1);

        eventually(() -> assertThat(undefined).map(PvaTestClient.Sample::number).containsExactly(1.0, 0.0));
        eventually(() -> assertThat(messages).map(PvaTestClient.Sample::text).containsExactly("", "HIGH"));
        assertThat(ioc.pva.get("flag").timeNanos()).isGreaterThan(before);
    }

    @Test
    void dispRefusesEveryPutButItsOwn() {
        ioc.ca.put("goal.DISP", 1);
        assertThat(ioc.ca.put("goal", 1)).isEqualTo(CAStatus.PUTFAIL);
        assertThatThrownBy(() -> ioc.pva.put("goal.HIGH", 1.0)).hasMessageContaining("DISP");

        ioc.pva.put("goal.DISP", 0);
        assertThat(ioc.ca.put("goal", 1)).isEqualTo(CAStatus.NORMAL);
    }

    @Test
    void writtenDisplayFieldsReachMonitors() throws CAException {
        List<PvaTestClient.Sample> updates = ioc.pva.monitor("goal");

        ioc.ca.channel("goal.DESC$").put("Größe\0".getBytes(StandardCharsets.UTF_8));
        ioc.ca.put("goal.PREC", 3);
        ioc.pva.put("goal.LOPR", -2.0);
        ioc.pva.put("goal.HOPR", 2.0);

        eventually(() -> assertThat(updates).hasSize(5));
        assertThat(updates.get(4).text("display.description")).isEqualTo("Größe");
        assertThat(updates.get(4).number("display.limitLow")).isEqualTo(-2);
        assertThat(updates.get(4).number("display.limitHigh")).isEqualTo(2);
        assertThat(ioc.ca.getString("goal.HIGH")).isEqualTo("400.000");
        assertThatThrownBy(() -> ioc.pva.put("goal.DESC", "x".repeat(41))).hasMessageContaining("too long");
        assertThatThrownBy(() -> ioc.pva.put("goal.PREC", -1)).hasMessageContaining("from 0");
    }

    @Test
    void onlyAPutWithCompletionWaitsForTheDiskAndNobodyWaitsForIt() throws CAException {
        Channel goal = ioc.ca.channel("goal");
        ioc.saved = new CompletableFuture<>();
        for (int i = 1; i <= 300; i++) {
            goal.put((double) i);
        }
        assertThat(ioc.ca.getDouble("goal")).isEqualTo(300);

        var overCa = CompletableFuture.supplyAsync(() -> ioc.ca.put("goal", 301));
        eventually(() -> assertThat(ioc.pva.get("goal").number()).isEqualTo(301));
        var overPva = CompletableFuture.runAsync(() -> ioc.pva.put("goal", 302.0));
        eventually(() -> assertThat(ioc.pva.get("goal").number()).isEqualTo(302));
        assertThat(overCa).isNotDone();
        assertThat(overPva).isNotDone();

        ioc.saved.completeAsync(() -> null);
        assertThat(PvaTestClient.finish(overCa)).isEqualTo(CAStatus.NORMAL);
        PvaTestClient.finish(overPva);
    }

    @Test
    void everyQueuedUpdateLeavesBeforeTheServersClose() {
        List<PvaTestClient.Sample> overPva = ioc.pva.monitor("goal");
        List<Double> overCa = new CopyOnWriteArrayList<>();
        ioc.ca.monitor("goal", DBRType.DOUBLE, update -> overCa.add(CaTestClient.number(update)));
        eventually(() -> assertThat(overCa).isNotEmpty());

        for (int i = 1; i <= 500; i++) {
            ioc.post("goal", i, Alarm.NONE);
        }
        ioc.stopServers();

        eventually(() -> assertThat(overCa).hasSize(501));
        eventually(() -> assertThat(overPva).hasSize(501));
    }
}
