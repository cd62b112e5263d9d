package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PvRecordTest {
    private final Database database = Database.load(Path.of("db/tune.db"), Map.of("P", ""));
    private final PvRecord tune = database.record("X:Q_PRED", ValueType.DOUBLE);
    private final List<WriteAttempt> attempts = new ArrayList<>();
    private final PvDirectory directory = new PvDirectory(
            database,
            (pv, client) -> client.user().equals("guest") ? AccessPolicy.Rights.READ : AccessPolicy.Rights.WRITE,
            attempts::add);

    private static Client client(String user) {
        return new Client("pva", user, InetAddress.getLoopbackAddress());
    }

    private Pv pv(String name) {
        return Objects.requireNonNull(directory.find(name));
    }

    private void write(String name, String value) throws WriteRefusedException {
        directory.write(pv(name), new Value.Text(value), client("operator"));
    }

    private void post(double... values) {
        for (double value : values) {
            tune.post(new Value.Real(value), Alarm.NONE, 0);
        }
    }

    /** Without the first update, which every monitor gets. */
    private List<Reading> monitor(Pv pv, int mask) {
        var readings = new ArrayList<Reading>();
        pv.subscribe(mask, (reading, metadata, events) -> readings.add(reading));
        readings.clear();
        return readings;
    }

    @Test
    void eachDeadbandThinsItsOwnEvents() throws WriteRefusedException {
        write("X:Q_PRED.MDEL", "0.015");
        write("X:Q_PRED.ADEL", "0.05");
        List<Reading> values = monitor(tune, Events.VALUE);
        List<Reading> logged = monitor(tune, Events.LOG);

        post(0.60, 0.61, 0.62, 0.66, Double.NaN, Double.NaN);

        assertThat(values).extracting(reading -> reading.value().show()).containsExactly("0.6", "0.62", "0.66", "NaN");
        assertThat(logged).extracting(reading -> reading.value().show()).containsExactly("0.6", "0.66", "NaN");
    }

    @Test
    void limitsRaiseAlarmsWithHysteresisAndEachChangeHasALaterTime() throws WriteRefusedException {
        post(0.71);
        List<Reading> alarms = monitor(tune, Events.ALARM);
        List<Reading> severities = monitor(pv("X:Q_PRED.SEVR"), Events.VALUE);
        write("X:Q_PRED.HYST", "0.01");
        write("X:Q_PRED.HIHI", "0.75");
        write("X:Q_PRED.HIGH", "0.7");

        post(0.695, 0.76, 0.68);

        assertThat(alarms)
                .extracting(reading -> reading.alarm().status())
                .containsExactly(AlarmStatus.HIGH, AlarmStatus.HIHI, AlarmStatus.NO_ALARM);
        assertThat(alarms).extracting(Reading::timeNanos).isSorted().doesNotHaveDuplicates();
        assertThat(severities).extracting(reading -> reading.value().show()).containsExactly("1", "2", "0");
        assertThat(tune.metadata().warning().high()).isEqualTo(0.7);
    }

    @Test
    void anInvalidValueStaysInvalidInsideTheLimits() {
        var invalid = new Alarm(Severity.INVALID, AlarmStatus.SOFT, "No sideband");
        tune.post(new Value.Real(1.5), invalid, 0);

        assertThat(tune.read().alarm()).isEqualTo(invalid);
    }

    @ParameterizedTest
    @CsvSource({
        "X:Q_PRED, 0.5, operator, read-only",
        "X:Q_PRED.RTYP, x, operator, read-only",
        "X:MEDIAN_WINDOW.DRVH, 999, operator, read-only",
        "X:MEDIAN_WINDOW, 9, guest, no write access",
        "X:MEDIAN_WINDOW, 102, operator, out of range",
        "X:MEDIAN_WINDOW, 2.5, operator, not a whole number",
        "X:MEDIAN_WINDOW, NaN, operator, not a number",
        "X:Q_PRED.HSV, LOUD, operator, no such choice",
    })
    void aRefusedWriteChangesNothingAndIsObserved(String name, String value, String user, String reason) {
        PvRecord median = database.record("X:MEDIAN_WINDOW", ValueType.INT);
        median.onWrite(written -> median.update(written, Alarm.NONE));
        Reading before = pv(name).read();

        assertThatThrownBy(() -> directory.write(pv(name), new Value.Text(value), client(user)))
                .isInstanceOf(WriteRefusedException.class)
                .hasMessageContaining(reason);
        assertThat(pv(name).read()).isEqualTo(before);
        assertThat(attempts)
                .singleElement()
                .extracting(WriteAttempt::refusal)
                .asString()
                .contains(reason);
    }

    @Test
    void servesTheFieldsThatTheArchiverAsksFor() {
        assertThat(Stream.of("NAME", "NAME$", "RTYP", "SCAN", "ADEL", "MDEL", "DESC", "PREC"))
                .map(field -> pv("X:Q_PRED." + field).read().value().show())
                .containsExactly("X:Q_PRED", "X:Q_PRED", "ai", "2", "-1", "-1", "Fused tune", "5");
        assertThat(directory.find("X:Q_PRED.VAL")).isSameAs(tune);
        assertThat(directory.find("X:Q_PRED.ZNAM")).isNull();
        assertThat(directory.find("X:Q_PRED.HIGH$")).isNull();
    }

    @Test
    void neverHoldsMoreThanItDeclares() {
        PvRecord range = database.record("X:TUNE_RANGE", ValueType.DOUBLE_ARRAY);
        PvRecord text = database.record("HOSTNAME", ValueType.STRING);

        range.post(new Value.Reals(new double[] {1, 2, 3}), Alarm.NONE, 0);
        text.post(new Value.Text("\u20ac".repeat(20)), Alarm.NONE, 0);

        assertThat(range.read().value().show()).isEqualTo("[1, 2]");
        assertThat(text.read().value().show()).isEqualTo("\u20ac".repeat(13));
    }
}
