package org.tuneioc.source.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.source.model.Samples;
import org.tuneioc.spectrum.SampleWindow;
import org.tuneioc.text.BadInputException;

class TableLayoutsTest {
    private static final int TURNS = 100;
    private static final RecordingHints HINTS = RecordingHints.NONE.withRevolutionHz(1000);
    private static final String TFS =
            "@ TITLE %08s \"no-title\"\n".repeat(40) + "* NUMBER TURN X S\n$ %d %d %le %le\n#segment 1 1 2 0 start\n";
    private static final String SDDS =
            "SDDS1\n&parameter name=Step, type=long, &end\n&column name=Pass, type=long, &end\n"
                    + "&column\n name=\"Cx\", units=m, type=double &end\n&data mode=ascii, &end\n";

    @TempDir
    Path directory;

    /** A kicked beam at one of several BPMs, whose phases and orbits are irregular. */
    private static float x(int bpm, int turn) {
        var random = new SplittableRandom(bpm);
        return (float) (random.nextDouble() + Math.cos(2 * Math.PI * (0.3137 * turn + random.nextDouble())));
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String cells(int count, IntFunction<Object> cell) {
        return IntStream.range(0, count).mapToObj(cell).map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static String page(int bpm) {
        return "! page\n1\n" + TURNS + "\n" + lines(TURNS, n -> n + " " + x(bpm, n));
    }

    private Recording open(String text, RecordingHints hints) throws IOException {
        return Recordings.open(Files.writeString(directory.resolve("t"), text), hints);
    }

    private void assertReadsTheFirstBpm(String text, String column) throws IOException {
        try (Recording recording = open(text, HINTS.withColumn(column))) {
            assertThat(recording.warnings()).isEmpty();
            assertThat(Samples.read(recording, 0, 1).values())
                    .isEqualTo(
                            IntStream.range(0, TURNS).mapToDouble(n -> x(0, n)).toArray());
        }
    }

    static Stream<Arguments> severalSeries() {
        int two = 2 * TURNS;
        return Stream.of(
                arguments(
                        "particle turn x\n" + lines(two, i -> i % 2 + " " + i / 2 + " " + x(i % 2, i / 2)),
                        "x",
                        "x@particle=0"),
                arguments(
                        ",Turn No.,bunch_id,x\n"
                                + lines(two, i -> i + "," + i / 2 + "," + i % 2 + "," + x(i % 2, i / 2)),
                        "x",
                        "x@bunch_id=0"),
                arguments(lines(two, i -> "BPM." + i % 2 + " " + x(i % 2, i / 2)), "2", "2@1=BPM.0"),
                arguments(lines(8 * TURNS, i -> i % 8 + " " + x(i % 8, i / 8)), "2", "2@1=0"),
                arguments(lines(300 * TURNS, i -> i % 300 + " " + i / 300 + " " + x(i % 300, i / 300)), "3", "3@1=0"),
                arguments(
                        "t;name;x\n" + lines(two, i -> i / 2 * 0.5 + ";Q" + i % 2 + ";" + x(i % 2, i / 2)),
                        "x",
                        "x@name=Q0"),
                arguments(
                        TFS + lines(two, i -> "1 " + i / 2 + " " + x(i % 2, i / 2) + " " + i % 2 * 2.5),
                        "x",
                        "X@S=0.0"),
                arguments(
                        "plane,x\n" + lines(two, i -> (i < TURNS ? "H," : "V,") + x(i / TURNS, i % TURNS)),
                        "x",
                        "x@plane=H"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("severalSeries")
    void severalSeriesAreRefusedWithTheFlagThatReadsOne(String text, String column, String advised) throws IOException {
        assertThatThrownBy(() -> open(text, HINTS.withColumn(column)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("turn")
                .hasMessageEndingWith("--column " + advised);
        assertReadsTheFirstBpm(text, advised);
    }

    static Stream<Arguments> sound() {
        return Stream.of(
                arguments("TFS", TFS + lines(TURNS, n -> "1 " + n + " " + x(0, n) + " 0"), "x"),
                arguments(
                        "thousands",
                        "turn;x\n" + lines(TURNS, n -> String.format(Locale.ROOT, "%,d;", 950 + n) + x(0, n)),
                        "x"),
                arguments("decimals", "turn;x\n" + lines(TURNS, n -> (n + 1) + ".000;" + x(0, n)), "x"),
                arguments("SDDS", SDDS + page(0), "cx"),
                arguments("a BPM per column", lines(TURNS, n -> cells(300, bpm -> x(bpm, n))), "1"),
                arguments(
                        "named BPMs",
                        cells(300, b -> "B" + b) + "\n" + lines(TURNS, n -> cells(300, b -> x(b, n))),
                        "B0"),
                arguments("dates", lines(TURNS, n -> "2024-09-29T10:00:" + n + " " + cells(20, b -> x(b, n))), "2"),
                arguments("a coarse clock", "ms,x\n" + lines(TURNS, n -> n / 10 + "," + x(0, n)), "x"),
                arguments("their count", "turns,bpm,x\n" + lines(TURNS, n -> "100,B1," + x(0, n)), "x"),
                arguments(
                        "a periodic y",
                        "y,x\n" + lines(TURNS, n -> List.of(0, 5, 0, -5).get(n % 4) + "," + x(0, n)),
                        "x"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("sound")
    void aTurnPerRowIsRead(String name, String text, String column) throws IOException {
        assertReadsTheFirstBpm(text, column);
    }

    static Stream<Arguments> misleading() {
        return Stream.of(
                arguments(
                        lines(90, b -> "0 M." + b + " " + b + " " + cells(TURNS, n -> x(b, n))), "4", "a BPM in each"),
                arguments(lines(90, b -> "0 M." + b + " " + b + " " + cells(TURNS, n -> x(b, n))), "", "a BPM in each"),
                arguments(lines(200, b -> cells(TURNS, n -> x(b, n))), "4", "a BPM in each"),
                arguments(lines(200, b -> cells(40, n -> b == 7 ? 99 * x(n, 0) : x(b, n))), "4", "a BPM in each"),
                arguments(lines(8, b -> cells(TURNS, n -> x(b, n))), "4", "a BPM in each"),
                arguments(
                        cells(20, n -> "turn_" + n) + "\n" + lines(99, b -> cells(20, n -> x(b, n))),
                        "4",
                        "a BPM in each"),
                arguments(
                        "* NAME S X\n" + lines(TURNS, b -> "\"BPM." + b + "\" " + b + ".5 " + x(b, 0)),
                        "x",
                        "another BPM"),
                arguments("particleID x\n" + lines(TURNS, b -> b + " " + x(b, 0)), "x", "or particle"),
                arguments(lines(TURNS, i -> i / 2 + " " + x(i % 2, i / 2)), "2", "turns are repeated"),
                arguments("turn x\n" + lines(TURNS, n -> 99 - n + " " + x(0, 99 - n)), "x", "not in rising order"),
                arguments(lines(TURNS, n -> n * 37 % 100 + " " + x(0, n * 37 % 100)), "2", "not in rising order"),
                arguments("turn x\n" + lines(TURNS, n -> 10 * n + " " + x(0, 10 * n)), "x", "turns are missing"),
                arguments(lines(TURNS, n -> n * 3 / 2 + " " + x(0, n * 3 / 2)), "2", "turns are missing"),
                arguments(SDDS + page(0) + page(1), "2", "sdds2stream"),
                arguments(
                        SDDS.replace("&column name=Pass", "&parameter name=Pass") + "1\n2\n3\n0.1\n0.2\n0.1\n",
                        "",
                        "SDDS"),
                arguments("bunch x\n1 0.5\n1 0.7\n", "x@bunch=2", "has no numbers"),
                arguments("bunch x\n1 0.5\n1 0.7\n", "x@bunch", "write it as"));
    }

    @ParameterizedTest(name = "{index}: {2}")
    @MethodSource("misleading")
    void whatWouldBeMisreadIsRefusedByName(String text, String column, String message) {
        assertThatThrownBy(() -> open(text, column.isEmpty() ? HINTS : HINTS.withColumn(column)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    static Stream<Arguments> broken() {
        return Stream.of(
                arguments("time (s),x\n" + lines(200, n -> (n < 100 ? n : n + 3) * 89e-6 + "," + x(0, n)), 3, "jumps"),
                arguments("i,turn,x\n" + lines(200, n -> n + "," + (n < 100 ? n : n + 3) + "," + x(0, n)), 3, "jumps"),
                arguments("bunch,x\n" + lines(200, n -> n / 100 + "," + x(n / 100, n % 100)), 0, "x@bunch=0"));
    }

    @ParameterizedTest(name = "{index}: {2}")
    @MethodSource("broken")
    void noWindowSpansMissingTurnsOrTwoBunches(String text, long lost, String warning) throws IOException {
        var gaps = new ArrayList<Long>();
        try (Recording recording = open(text, HINTS.withColumn("x"))) {
            long read = 0;
            for (var block = new SampleBlock(1); recording.read(block); read += block.count) {
                if (block.gap) {
                    gaps.addAll(List.of(read, block.lostSamples));
                }
            }
            assertThat(recording.warnings()).singleElement().asString().contains(warning);
        }
        assertThat(gaps).containsExactly(100L, lost);
    }

    @Test
    void aTurnMayRepeatWhereItHasSeveralSamples() throws IOException {
        RecordingHints hints = HINTS.withSampleRateHz(4000).withBand(new Band(0, 2000));

        try (Recording recording = open("turn,x\n" + lines(400, i -> i / 4 + "," + x(0, i)), hints.withColumn("x"))) {
            assertThat(Samples.read(recording, 0, 1).values()).hasSize(400);
        }
    }

    @ParameterizedTest
    @CsvSource({"200, 64", "1024, 128", "9000, 256"})
    void withoutF0ATableBringsItsWindowAndSaysItsTimeScale(int turns, String window) throws IOException {
        try (Recording recording = open(lines(turns, n -> "" + x(0, n)), RecordingHints.NONE)) {
            assertThat(recording.info().sampleRateHz()).isEqualTo(1000);
            assertThat(recording.parameters())
                    .containsEntry("WINDOW_MS", window)
                    .containsKey("SIDEBAND_WIDTH");
            assertThat(recording.warnings()).singleElement().asString().contains("1 ms", window + " turns");
        }
    }

    @Test
    void aTableShorterThanAnyWindowIsRefused() {
        String text = lines(SampleWindow.MIN_SAMPLES - 1, n -> "" + x(0, n));

        assertThatThrownBy(() -> open(text, RecordingHints.NONE))
                .hasMessageContaining("a window needs " + SampleWindow.MIN_SAMPLES);
    }

    @ParameterizedTest
    @CsvSource({"1e4, 1, 12.8", "2e6, 1, 0.064", "1e6, 1, 1", "1e4, 2, 2", "1e4, 0, 0"})
    void withF0OnlyADefaultWindowThatCannotWorkIsReplaced(double f0, double givenMs, double ms) throws IOException {
        PlaneSettings given = PlaneSettings.defaults(Plane.X).with(Parameter.WINDOW_MS, givenMs);

        try (Recording recording = open(lines(1024, n -> "" + x(0, n)), HINTS.withRevolutionHz(f0))) {
            assertThat(recording.parameters()).isEmpty();
            assertThat(recording.fitted(given).get(Parameter.WINDOW_MS)).isEqualTo(ms);
            assertThat(recording.fitted(given).equals(given)).isEqualTo(ms == givenMs);
        }
    }
}
