package org.tuneioc.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;

class ConfigurationTest {
    @TempDir
    Path folder;

    private static List<Assignment> flags(String... settings) {
        return Stream.of(settings).map(Assignment::parseFlag).toList();
    }

    private Configuration file(byte[] content) throws IOException {
        return Configuration.DEFAULTS.with(AssignmentFile.read(Files.write(folder.resolve("a.conf"), content)));
    }

    @Test
    void theShippedFileNamesEverySettingWithItsDefault() {
        List<Assignment> lines = AssignmentFile.read(Path.of("config/sapt.conf"));
        Configuration shipped = Configuration.DEFAULTS.with(lines);

        assertThat(lines.stream()
                        .map(line -> line.name().replaceFirst("[XY]:", ""))
                        .distinct())
                .doesNotContain("TUNE_MIN", "TUNE_MAX")
                .hasSize(Key.values().length + Parameter.values().length - 2);
        assertThat(shipped.machine()).isEqualTo(Machine.SAPT);
        for (Plane plane : Plane.values()) {
            assertThat(shipped.settings(plane)).isEqualTo(PlaneSettings.defaults(plane));
        }
        for (Key key : Key.values()) {
            Function<Configuration, Object> value = each -> key.range() == null ? each.text(key) : each.number(key);
            assertThat(value.apply(shipped)).as(key.name()).isEqualTo(value.apply(Configuration.DEFAULTS));
        }
    }

    @Test
    void settingsAreValidatedTogetherAndOnePlaneBeatsBothInAnyOrder() {
        Configuration set =
                Configuration.DEFAULTS.with(flags("Y:TUNE_MAX=0.3", "TUNE_MAX=0.4", "TUNE_MIN=0.1", "y:ema_alpha=0.5"));

        assertThat(set.settings(Plane.X).get(Parameter.TUNE_MAX)).isEqualTo(0.4);
        assertThat(set.settings(Plane.Y).get(Parameter.TUNE_MAX)).isEqualTo(0.3);
        assertThat(set.settings(Plane.Y).get(Parameter.EMA_ALPHA)).isEqualTo(0.5);
        assertThat(set.settings(Plane.X).get(Parameter.EMA_ALPHA)).isEqualTo(0.1);
    }

    @Test
    void aLaterLayerWinsInBothPlanes() {
        Configuration set = Configuration.DEFAULTS.with(flags("Y:WLC_K=0.2")).with(flags("WLC_K=0.9"));

        assertThat(set.settings(Plane.Y).get(Parameter.WLC_K)).isEqualTo(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void readsAFileAsWindowsSavesIt(String charset) throws IOException {
        String text =
                "\uFEFF# r\u00e9glages\r\n\r\n  ema_alpha\t=\t0,25 # slow\r\nLocation = \"Hall #2\"\r\nBUNCHED=No";
        Configuration read = file(text.getBytes(charset));

        assertThat(read.settings(Plane.X).get(Parameter.EMA_ALPHA)).isEqualTo(0.25);
        assertThat(read.text(Key.LOCATION)).isEqualTo("Hall #2");
        assertThat(read.machine().bunched()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "EMA_ALFA = 0.2 | did you mean EMA_ALPHA?",
                "EMA_ALPHA = 2 | must be in (0, 1]",
                "WINDOW_MS = 1,500 | ambiguous number",
                "WINDOW_MS = NaN | not a number",
                "Z:WLC_K = 0.5 | unknown plane",
                "X:PREFIX = A | leave out the plane",
                "PREFIX = A B | every PV name is valid",
                "BUNCHED = maybe | write yes or no",
                "wlc_w = 0.2 | already set at",
                "My settings | is no setting",
                "FORMAT_VERSION = 2 | upgrade tune-ioc",
            })
    void refusesABadLineWithItsPlaceAndRemedy(String line, String message) {
        assertThatThrownBy(() -> file(("WLC_W = 0.5\n" + line).getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a.conf:2: ")
                .hasMessageContaining(message);
    }

    @Test
    void aRangeAcrossTheHalfIntegerNamesWhereBothEndsCameFrom() {
        assertThatThrownBy(
                        () -> Configuration.DEFAULTS.with(flags("TUNE_MIN=0.2")).settings(Plane.X))
                .hasMessageContaining("half integer")
                .hasMessageContaining("TUNE_MIN from --set, TUNE_MAX from the defaults");
    }

    @ParameterizedTest
    @CsvSource({
        "X, X:DESIGN_TUNE=62.28, 0.01, 0.49, 0",
        "Y, X:DESIGN_TUNE=62.28, 0.01, 0.49, 0",
        "Y, DESIGN_TUNE=45.6, 0.51, 0.99, 0",
        "X, DESIGN_TUNE=4, 0.51, 0.99, 0",
        "Y, DESIGN_TUNE=4.5, 0.01, 0.49, 0",
        "X, DESIGN_TUNE=62.28 TUNE_MIN=0.2, 0.2, 0.49, 0",
        "X, DESIGN_TUNE=62.28 TUNE_MAX=0.5, 0.01, 0.5, 0",
        "X, DESIGN_TUNE=62.28 TUNE_MIN=0.6, 0.6, 0.99, 1",
        "X, DESIGN_TUNE=62.28 TUNE_MIN=0.5, 0.5, 0.99, 1",
        "Y, DESIGN_TUNE=45.6 TUNE_MAX=0.5, 0.01, 0.5, 1",
        "X, TUNE_MIN=0.25 TUNE_MAX=0.35, 0.25, 0.35, 1",
        "X, TUNE_MIN=0.8 TUNE_MAX=0.9, 0.8, 0.9, 0",
    })
    void whatIsNotSetOfTheRangeFollowsTheDesignTuneAndWhatOpposesItIsWarnedOf(
            Plane plane, String settings, double min, double max, int warnings) {
        Configuration set = Configuration.DEFAULTS
                .with(AssignmentFile.read(Path.of("config/sapt.conf")))
                .with(flags(settings.split(" ")));

        assertThat(set.settings(plane).get(Parameter.TUNE_MIN)).isEqualTo(min);
        assertThat(set.settings(plane).get(Parameter.TUNE_MAX)).isEqualTo(max);
        assertThat(set.warnings(plane)).hasSize(warnings).allMatch(line -> line.contains("from --set"));
    }

    @Test
    void anEmptyFileIsNotTakenForTheDefaults() {
        assertThatThrownBy(() -> file(new byte[0])).hasMessageContaining("has no settings");
    }

    @Test
    void aValueMayHoldAnyCharacterThatIsNoControlCode() throws IOException {
        String name = "Bevi \uD83D\uDC69\u200D\uD83D\uDD27";

        assertThat(file(("ENGINEER = " + name).getBytes(StandardCharsets.UTF_8)).text(Key.ENGINEER))
                .isEqualTo(name);
    }

    @Test
    void aRelativePathStartsAtTheFilesFolder() throws IOException {
        Configuration read = file("ACCESS_FILE = site.acf".getBytes(StandardCharsets.UTF_8));

        assertThat(read.path(Key.ACCESS_FILE)).contains(folder.resolve("site.acf"));
    }
}
