package org.tuneioc.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.background.BackgroundKeeper.State;
import org.tuneioc.live.Controls;
import org.tuneioc.live.SignalLoop;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.source.PacedSource;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;
import org.tuneioc.spectrum.Background;
import org.tuneioc.testing.ManualClock;

/** With the real signal thread, on an empty ring that has one spur and no gate of its own. */
class BackgroundKeeperTest {
    private static final double SPUR_HZ = 35.13e6;

    @TempDir
    Path folder;

    private final ManualClock clock = new ManualClock();
    private final List<String> reports = new CopyOnWriteArrayList<>();

    private final class Run implements AutoCloseable {
        final Controls controls = new Controls(PlaneSettings::defaults);
        final PacedSource source = new PacedSource(BeamModel.of(
                        Machine.SAPT,
                        new Band(35e6, 35.4e6),
                        1e6,
                        1,
                        -10,
                        1,
                        Programme.steady(7.5e6, 0.68, 0.4).withIntensity(t -> 0))
                .withDefects(Defects.NONE.withSpurs(List.of(new Defects.Spur(SPUR_HZ, -10, 0)))));
        final SignalLoop signal = new SignalLoop(source, Machine.SAPT, controls, (block, open) -> {});
        final BackgroundKeeper keeper = new BackgroundKeeper(
                List.of(signal.lanes().get(0).background()), source::info, null, file(), clock, reports::add);

        Run() {
            signal.start();
            source.start();
        }

        void until(State state) {
            await().atMost(Duration.ofSeconds(60))
                    .pollInterval(Duration.ofMillis(10))
                    .until(() -> {
                        keeper.update();
                        return keeper.state(Plane.X) == state;
                    });
        }

        /** What the signal thread itself holds, once it has had the orders so far. */
        Background reported() {
            Background before = keeper.inForce().of(Plane.X);
            return await().atMost(Duration.ofSeconds(60))
                    .until(
                            () -> {
                                keeper.update();
                                return keeper.inForce().of(Plane.X);
                            },
                            now -> !now.equals(before));
        }

        @Override
        public void close() {
            signal.close();
            keeper.close();
            source.close();
        }
    }

    private Path file() {
        return folder.resolve("background.json");
    }

    private void learnAndStop() {
        try (var run = new Run()) {
            assertThat(run.keeper.state(Plane.X)).isEqualTo(State.NONE);
            run.keeper.learn(Plane.X, 0.2);
            assertThat(run.keeper.state(Plane.X)).isEqualTo(State.LEARNING);
            run.until(State.READY);
        }
    }

    private static void assertHasTheSpur(Background background) {
        assertThat(background.lines).isEqualTo(1);
        assertThat(background.lineHz[0]).isCloseTo(SPUR_HZ, within(1e3));
    }

    @Test
    void whatIsLearnedOnCommandSurvivesARestartAndAFailedAttemptUntilItIsForgotten() {
        learnAndStop();
        try (var run = new Run()) {
            assertHasTheSpur(run.reported());
            run.keeper.learn(Plane.X, 0.002);
            run.until(State.READY);
            assertThat(reports).singleElement().asString().contains("too few usable windows");
            assertHasTheSpur(run.reported());
            run.keeper.forget(Plane.X);
            assertThat(run.reported().seconds).isZero();
        }
        try (var run = new Run()) {
            assertThat(run.keeper.state(Plane.X)).isEqualTo(State.NONE);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"sample_rate_hz\":1000000.0 | \"sample_rate_hz\":2000000.0 | 2000000 samples",
                "\"band_low_hz\":3.5E7 | \"band_low_hz\":3.51E7 | 35100000",
                "\"simulated\":true | \"simulated\":false | measured data",
                "\"density\":[ | \"density\":[1, | density is missing or impossible",
                "]}]} | ]} | cut short",
            })
    void oneThatDoesNotFitOrIsDamagedIsKeptAsideWithAnAlarmThatOutlastsRelearning(String was, String is, String why)
            throws IOException {
        learnAndStop();
        assertThat(Files.readString(file())).contains(was);
        Files.writeString(file(), Files.readString(file()).replace(was, is));

        try (var run = new Run()) {
            run.until(State.DROPPED);
            assertThat(run.reported().seconds).isZero();
            assertThat(reports).singleElement().asString().contains(why, "kept as");
            run.controls.gate().write(true, System.nanoTime());
            run.until(State.REPLACED);
            clock.advance(BackgroundKeeper.ALARM_NANOS);
            run.until(State.READY);
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(each -> !each.equals(file())))
                    .singleElement()
                    .satisfies(aside -> assertThat(aside).content().contains(is));
        }
    }

    @Test
    void aLaterFormatIsRefusedUntouched() throws IOException {
        Files.writeString(file(), "{\"format_version\": 2}");

        assertThatThrownBy(() -> new BackgroundStore(file(), reports::add).restore())
                .hasMessageContaining("upgrade tune-ioc");
        assertThat(file()).exists();
    }

    @Test
    void aBackgroundThatCannotBeSavedSaysSo() throws IOException {
        Files.createDirectory(folder.resolve("background.json.new"));
        try (var run = new Run()) {
            run.keeper.learn(Plane.X, 0.1);
            run.until(State.NOT_SAVED);
            assertThat(reports.get(0)).contains("cannot be saved");
        }
    }
}
