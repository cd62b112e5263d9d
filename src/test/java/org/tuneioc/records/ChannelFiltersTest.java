package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.testing.Eventually.eventually;

import gov.aps.jca.dbr.DBRType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.testing.CaTestClient;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.SoftIoc;

/** With JCA's client and core-pva. */
class ChannelFiltersTest {
    private static final long STAMP_NANOS = 4_000_000_000_250_000_000L;
    private static SoftIoc ioc;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        ioc = new SoftIoc(folder, """
                record(waveform, wave) { field(FTVL, DOUBLE) field(NELM, 100) field(VAL, "0 1 2 3 4 5 6 7 8 9") }
                record(ao, fast) { field(MDEL, -1) field(HIGH, 110) field(HSV, MINOR) field(DESC, "A fast one") }
                record(ao, stamped) { field(DESC, "Größe") }
                """, AccessPolicy.OPEN);
        ioc.record("stamped").post(new Value.Real(7), Alarm.NONE, STAMP_NANOS);
    }

    @AfterAll
    static void stop() {
        ioc.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [2:4]                             | 2 3 4 | 3
            VAL[3]                            | 3     | 1
            [1:3:]                            | 1 4 7 | 33
            [-2:]                             | 8 9   | 2
            [8:50]                            | 8 9   | 43
            [:1]{}                            | 0 1   | 2
            {"arr":{"s":5,"i":2,"e":-1}}      | 5 7 9 | 48
            [1:]{arr: {'e': 1,}, dec: {n: 2}} | 1 2   | 2
            """)
    void aSubarrayHasItsOwnElementsAndCount(String modifiers, String elements, int count) {
        double[] expected =
                Stream.of(elements.split(" ")).mapToDouble(Double::parseDouble).toArray();
        String name = "wave." + modifiers;

        assertThat(ioc.pva.get(name).numbers()).containsExactly(expected);
        assertThat((double[]) ioc.ca.get(name, DBRType.DOUBLE).getValue()).containsExactly(expected);
        assertThat(ioc.ca.channel(name).getElementCount()).isEqualTo(count);
        assertThat(ioc.ca.channel(name).getWriteAccess()).isFalse();
    }

    @Test
    void aSubarrayMayBeEmptyOrOfText() {
        assertThat(ioc.pva.get("wave.[20:30]").numbers()).isEmpty();
        assertThat(ioc.pva.get("fast.DESC$[2:5]").text()).isEqualTo("fast");
        assertThat(ioc.pva.get("stamped.DESC$[2:4]").text()).isEqualTo("ö");
        assertThat((byte[]) ioc.ca.get("fast.DESC$[7:-1]", DBRType.BYTE).getValue())
                .containsExactly('o', 'n', 'e', 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                        | 100 101 103 104 108 109 110 111 112
            {dec:{n:3}}               | 100 104 110 112
            {dbnd:{d:3}}              | 100 104 108 110 112
            {dbnd:{rel:8.5}}          | 100 109 110 112
            {dbnd:{abs:1},dec:{n:2}}  | 100 108 112
            """)
    void eachMonitorIsThinnedByItselfAndHearsOfInvalid(String filters, String values) {
        String name = "fast." + filters;
        ioc.post("fast", 100, Alarm.NONE);
        List<PvaTestClient.Sample> overPva = ioc.pva.monitor(name);
        List<Double> overCa = new CopyOnWriteArrayList<>();
        ioc.ca.monitor(name, DBRType.DOUBLE, update -> overCa.add(CaTestClient.number(update)));
        eventually(() -> assertThat(overCa).isNotEmpty());

        Stream.of(101, 103, 104, 108, 109, 110, 111).forEach(value -> ioc.post("fast", value, Alarm.NONE));
        ioc.post("fast", 112, Alarm.UNDEFINED);

        List<Double> expected =
                Stream.of(values.split(" ")).map(Double::valueOf).toList();
        eventually(() -> assertThat(overCa).isEqualTo(expected));
        eventually(() -> assertThat(overPva).map(PvaTestClient.Sample::number).isEqualTo(expected));
    }

    @Test
    void theTimestampIsAValueOrThePresent() {
        assertThat(ioc.ca.getDouble("stamped.{ts:{num:'dbl'}}")).isEqualTo(4e9 - 631_152_000 + 0.25);
        assertThat(ioc.pva.get("stamped.{ts:{num:'ts',epoch:'unix'}}").numbers())
                .containsExactly(4e9, 2.5e8);
        assertThat(ioc.ca.getString("stamped.{ts:{str:'iso'}}")).matches("2096-10-0.T..:..:40.250000[+-]\\d{4}");
        long before = EpochClock.nanos();
        PvaTestClient.Sample now = ioc.pva.get("stamped.{ts:{}}");
        assertThat(now.number()).isEqualTo(7);
        assertThat(now.timeNanos()).isBetween(before, EpochClock.nanos());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[0:0:5]",
                "[1:2:3:4]",
                "[a]",
                "[0:1",
                "[99999999999]",
                "{dec:{n:0}}",
                "{dec:{n:1.5}}",
                "{dec:{}}",
                "{dec:3}",
                "{arr:{x:1}}",
                "{nope:{}}",
                "{ts:{num:'x'}}",
                "{ts:{num:'dbl',str:'iso'}}",
                "{}x",
                "{",
                "$",
                " "
            })
    void whatIsNotUnderstoodIsNotFound(String modifiers) {
        assertThat(ioc.database.find("wave." + modifiers)).isNull();
    }
}
