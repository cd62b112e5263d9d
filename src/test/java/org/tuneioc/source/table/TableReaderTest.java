package org.tuneioc.source.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.Recording;
import org.tuneioc.source.RecordingHints;
import org.tuneioc.source.files.Recordings;
import org.tuneioc.source.model.Samples;
import org.tuneioc.text.BadInputException;

class TableReaderTest {
    private static final RecordingHints HINTS = RecordingHints.NONE.withRevolutionHz(1000);

    @TempDir
    Path directory;

    private Recording open(String text, RecordingHints hints) throws IOException {
        return Recordings.open(Files.writeString(directory.resolve("t.csv"), text), hints);
    }

    private static double[] values(Recording recording) {
        try (recording) {
            return Samples.read(recording, 0, 10).values();
        }
    }

    static Stream<Arguments> savedForms() {
        return Stream.of(
                arguments("plain", "0.5\n-1.25\n1500\n-0.125\n", ""),
                arguments("CRLF, mark, no last newline", "\uFEFF0.5\r\n-1.25\r\n1500\r\n-0.125", ""),
                arguments("CR", "0.5\r-1.25\r1500\r-0.125\r", ""),
                arguments(
                        "title and empty rows",
                        "LEIR run 5, 2024-09-29\n\nx (mm)\n0.5\n\n-1.25\n \n1500\n-0.125\n\n",
                        ""),
                arguments("comments", "# BPM 3\n% gain 2\n0.5 # kick\n// note\n-1.25\n1500\n-0.125\n", ""),
                arguments("decimal commas alone", "0,5\n-1,25\n1500\n-0,125\n", ""),
                arguments(
                        "spreadsheet",
                        "sep=;\nRun 7;;\nTurn;X;Y\n1;0,5;9\n;;\n2;-1,25;8\n3;1.500,0;9\n4;-0,125;7\n",
                        "x"),
                arguments(
                        "quotes",
                        "\"turn\",\"x, mm\"\n\"1\",\"0,5\"\n\"2\",\"-1,25\"\n\"3\",\"1 500\"\n\"4\",\"-0,125\"\n",
                        "x, mm"),
                arguments("tabs and units", "y\tx [mm]\n1\t0.5\n7\t-1.25\n2\t1,500.0\n9\t-0.125\n", "X"),
                arguments("numpy", "# y x\n1 5.0e-01\n7  -1.25E0\n2 1.5D3\n9 -.125\n", "x"),
                arguments("spaces with decimal commas", "1,5 0,5\n7,5 -1,25\n2,5 1500\n9,5 -0,125\n", "2"),
                arguments("turn numbers", ",x\n0,0.5\n1,-1.25\n2,1500\n3,-0.125\n", ""),
                arguments(
                        "dates",
                        "2024-09-29 10:00,0.5\n2024-09-29 10:00,-1.25\n2024-09-29 10:00,1500\n2024-09-29 10:00,-0.125\n",
                        ""),
                arguments("typography", "\uFF10.5\n\u22121.25\u00A0\n\u200B+1500\n'-0.125\n", ""));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("savedForms")
    void everyWayOfSavingGivesTheSameSamples(String name, String text, String column) throws IOException {
        Recording recording = open(text, column.isEmpty() ? HINTS : HINTS.withColumn(column));

        assertThat(recording.warnings()).isEmpty();
        assertThat(values(recording)).as(name).containsExactly(0.5, -1.25, 1500, -0.125);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void soDoesEveryEncoding(String charset) throws IOException {
        Path file = Files.writeString(
                directory.resolve("t.txt"), "x in \u00B5m\r\n0.5\r\n-1\r\n", Charset.forName(charset));

        assertThat(values(Recordings.open(file, HINTS))).containsExactly(0.5, -1);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments(
                        "x\n12,5\n-7,25\n3,5\n", "", "t.csv:2: '12,5' may be one number with a decimal comma, or two"),
                arguments("1;1,234\n2;987\n3;-2,500\n", "", "t.csv:1: '1,234' may have a decimal mark or a thousands"),
                arguments("1;1.234\n2;987\n3;-2.500\n", "", "t.csv:1: '1.234' may have a decimal mark or a thousands"),
                arguments("x,y\n0.5,0.1\n0.2,0.7\n0.4,0.1\n", "", "choose one with --column: 1 'x', 2 'y'"),
                arguments("pos_x,pos_y\n0.5,0.1\n0.2,0.7\n", "posy", "no column 'posy' (the nearest is 'pos_y')"),
                arguments("0.5,0.1\n0.2,0.7\n", "3", "no column '3'"),
                arguments("x,X\n0.5,0.1\n0.2,0.7\n", "x", "t.csv:1: columns 1 and 2 are both called 'x'"),
                arguments("0.5\n0.2\nlost\n0.3\n", "", "t.csv:3: column 1 is 'lost'"),
                arguments("0.5\n#N/A\n0.3\n", "", "t.csv:2: column 1 is '#N/A'"),
                arguments("n/a\n0.5\n0.3\n", "", "t.csv:1: column 1 is 'n/a'"),
                arguments("(0.5)\n0.3\n(0.2)\n", "", "t.csv:1: column 1 is '(0.5)'"),
                arguments("0.3\n0.5-\n0.2-\n", "", "t.csv:2: column 1 is '0.5-'"),
                arguments("0.5\n0.25\n0,3\n0.1\n", "", "t.csv:3: column 1 is '0,3', not a number with a decimal point"),
                arguments("1,0.5\n2,\n3,0.1\n4,0.2\n", "2", "t.csv:2: column 2 is empty"),
                arguments("0.1 0.5\n0.7\n0.3 0.1\n", "1", "t.csv:2: this row has 1 cells where the others have 2"),
                arguments("0.5,".repeat(30) + "0.1\n", "", "transpose the table"),
                arguments("0.5 ".repeat(20_000), "", "t.csv:1: the line is longer"),
                arguments("PK\u0003\u0004\u0014\0\0", "", "for a spreadsheet, save it as CSV"),
                arguments("turn,x\n", "", "no numbers in it"),
                arguments("", "", "no numbers in it"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("faults")
    void whatIsWrongOrAmbiguousIsNamed(String text, String column, String message) {
        assertThatThrownBy(() -> open(text, column.isEmpty() ? HINTS : HINTS.withColumn(column)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theDecimalMarkSettlesWhatIsAmbiguous() throws IOException {
        String text = "12,5\n-7,25\n";

        assertThat(values(open(text, HINTS.withDecimalMark(RecordingHints.DecimalMark.COMMA))))
                .containsExactly(12.5, -7.25);
        assertThat(values(open(
                        text,
                        HINTS.withDecimalMark(RecordingHints.DecimalMark.POINT).withColumn("2"))))
                .containsExactly(5, 25);
        assertThat(values(open("1;1,234\n2;987\n", HINTS.withDecimalMark(RecordingHints.DecimalMark.POINT))))
                .containsExactly(1234, 987);
        assertThat(values(open("turn,x\n7,12\n8,5\n", HINTS))).containsExactly(12, 5);
    }

    @Test
    void aSampleRateNeedsTheRevolutionFrequencyAndTheBand() {
        assertThatThrownBy(() -> open("0.5\n", RecordingHints.NONE.withSampleRateHz(4000)))
                .hasMessageContaining("--f0 HZ");
        assertThatThrownBy(() -> open("0.5\n", HINTS.withSampleRateHz(4000))).hasMessageContaining("--band LOW:HIGH");
    }

    @Test
    void missingTurnsAreCountedAndInvalidOnesFlagged() throws IOException {
        String text = IntStream.rangeClosed(1, 12)
                .filter(turn -> turn != 7 && turn != 8)
                .mapToObj(turn -> turn + "," + (turn == 10 ? "NaN" : turn % 3 + ".5") + "\n")
                .collect(Collectors.joining("", "", "Total,17.5\n"));
        var block = new SampleBlock(1);

        try (Recording recording = open(text, HINTS)) {
            recording.read(block);
            assertThat(List.of(block.count, block.gap, block.clippedChannels)).isEqualTo(List.of(6, false, 0));
            recording.read(block);
            assertThat(List.of(block.count, block.gap, block.clippedChannels, block.lostSamples, block.timeNanos))
                    .isEqualTo(List.of(4, true, 1, 2L, 8_000_000L));
            assertThat(recording.read(block)).isFalse();
            assertThat(recording.progress()).isEqualTo(1);
            assertThat(String.join("\n", recording.warnings()))
                    .contains(":7: the turn number jumps", ":8: the value is not finite", ":11: the samples end");
        }
    }

    @Test
    void rowsBeyondThoseThatSettleTheLayoutAreReadAndCheckedToo() throws IOException {
        int rows = 3 * Layout.SAMPLE_LINES;
        String text = "# preamble\n".repeat(rows)
                + IntStream.range(0, rows).mapToObj(i -> i % 7 + ".5\n").collect(Collectors.joining());

        try (Recording recording = open(text, HINTS)) {
            Samples.read(recording, 0, 1);
            recording.rewind();
            assertThat(Samples.read(recording, 0, 10).values())
                    .isEqualTo(IntStream.range(0, rows)
                            .mapToDouble(i -> i % 7 + 0.5)
                            .toArray());
        }
        assertThatThrownBy(() -> open(text + "1,234\n1\n", HINTS))
                .hasMessageContaining("t.csv:" + (2 * rows + 1) + ":");
    }
}
