package org.tuneioc.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.tuneioc.live.Controls;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Database;
import org.tuneioc.records.Severity;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.PacedSource;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;

/** What an operator sees when the signal thread falls behind: first the displays go, then the tracker, then windows. */
class SheddingTest {
    private static final long MS = 1_000_000;

    private final Records records = new Records(Database.load(Path.of("db/tune.db"), Map.of("P", "")), "");
    private final Controls controls = new Controls(PlaneSettings::defaults);
    private final PacedSource source = new PacedSource(
            BeamModel.of(Machine.SAPT, new Band(35e6, 35.4e6), 1e6, 1, -10, 1, Programme.steady(7.5e6, 0.68, 0.4)));
    private final AtomicBoolean slow = new AtomicBoolean();
    private final SignalLoop signal = new SignalLoop(source, Machine.SAPT, controls, (block, open) -> {
        if (slow.get()) {
            LockSupport.parkNanos(2 * MS);
        }
    });
    private final Publisher publisher = new Publisher(records, Machine.SAPT, controls, signal, () -> {});
    private final HealthPvs health = new HealthPvs(records, source, signal, new LastError(records));

    @AfterEach
    void stop() {
        signal.close();
        publisher.close();
        source.close();
    }

    private void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    health.update();
                    return condition.call();
                });
    }

    private Alarm alarm(String name) {
        return Objects.requireNonNull(records.database().find(name)).read().alarm();
    }

    @Test
    void displaysAreShedAndDropsAreAlarmedUntilTheIocCatchesUp() {
        publisher.start();
        signal.start();
        source.start();
        until(() -> alarm("X:SPECTRUM_EMA").equals(Alarm.NONE));

        slow.set(true);
        until(() -> !alarm("LOAD_STATE").equals(Alarm.NONE));
        until(() -> alarm("X:SPECTRUM_EMA").equals(Alarms.SHED));
        until(() -> alarm("X:Q_TRACK").equals(Alarms.SHED) && alarm("X:Q_PRED").equals(Alarm.NONE));
        until(() -> alarm("LOAD_STATE").message().equals("Dropping windows")
                && alarm("DROPPED_RECENTLY").severity() == Severity.MAJOR);
        assertThat(records.real("BACKLOG").read().value().number()).isLessThanOrEqualTo(180);
        assertThat(records.text("LAST_ERROR").read().value().show()).contains("cannot keep up");

        slow.set(false);
        until(() -> alarm("LOAD_STATE").equals(Alarm.NONE)
                && alarm("X:SPECTRUM_EMA").equals(Alarm.NONE)
                && alarm("X:Q_TRACK").equals(Alarm.NONE));
    }
}
