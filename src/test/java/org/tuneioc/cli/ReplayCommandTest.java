package org.tuneioc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.testing.ModelRecordings;
import org.tuneioc.testing.Product;

class ReplayCommandTest {
    @TempDir
    static Path folder;

    private static String recording = "";

    @BeforeAll
    static void record() {
        Map<String, String> parameters = Map.of("Y:WINDOW_MS", "2", "ACCESS_FILE", "\n");
        recording =
                ModelRecordings.flatTop(folder.resolve("a"), 2, 0.2, parameters).toString();
    }

    private static List<Map<String, String>> rows(String... arguments) {
        Product.Ended ended = Product.run(arguments);
        assertThat(ended.exitCode()).as(ended.err()).isZero();
        assertThat(ended.err()).isEmpty();
        List<String[]> lines =
                ended.out().lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"fusion, 200, false", "peak, 200, false", "track, 200, true", "smooth, 176, true"})
    void writesARowPerWindow(String estimator, int count, boolean hasSigma) {
        List<Map<String, String>> rows = rows("replay", recording, "--estimator", estimator);
        Map<String, String> last = rows.get(rows.size() - 1);

        assertThat(rows).hasSize(count);
        assertThat(rows)
                .map(row -> Double.parseDouble(row.get("t_s")))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(Double.parseDouble(last.get("q"))).isCloseTo(0.68, within(0.005));
        assertThat(last).containsEntry("t_avail_s", "0.200000000").containsEntry("reliable", "1");
        assertThat(!last.get("sigma").equals("nan")).isEqualTo(hasSigma);
    }

    @Test
    void usesTheRecordingsParametersUnlessTheyAreOverridden() {
        List<Map<String, String>> rows = rows("replay", recording, "--channel", "1");

        assertThat(rows).hasSize(100);
        assertThat(Double.parseDouble(rows.get(99).get("q"))).isCloseTo(0.41, within(0.002));
        assertThat(rows("replay", recording, "--channel", "y", "--set", "WINDOW_MS=4"))
                .hasSize(50);
    }

    @Test
    void aReportLeavesTheCsvAsItIs() {
        Path page = folder.resolve("a.html");

        assertThat(rows("replay", recording, "--report", page.toString())).isEqualTo(rows("replay", recording));
        assertThat(page).content().contains("a.sigmf-meta", "uPlot");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "replay missing.sigmf-meta | no such file",
                "replay FILE --channel 2 | use 0 for X or 1 for Y",
                "replay FILE --estimator best | --estimator",
                "replay FILE --set EMA_ALPHA | write NAME=VALUE",
                "replay FILE --set WINDOW_MS=0.001 | WINDOW_MS from --set",
                "replay FILE --set WINDOW_MS=250 | set a smaller WINDOW_MS",
                "replay FILE --report FILE | does not end in .html",
                "replay FILE --report missing/a.html | cannot be written",
                "repaly FILE | did you mean replay?",
                "--sorce sim | did you mean --source?",
                "run --source usb | use sim, sigmf:FILE, pva:NAME, ca:NAME or xdma:",
                "run --http-port 70000 | --http-port: HTTP_PORT must be",
                "run --config missing.conf | no such file",
                "run --state-dir FILE | cannot be the state folder",
            })
    void badInputGetsOneLineAndExitCode2(String line, String message) {
        Product.Ended ended = Product.run(Stream.of(line.split(" "))
                .map(word -> word.equals("FILE") ? recording : word)
                .toArray(String[]::new));

        assertThat(ended.err().lines()).singleElement().asString().contains(message);
        assertThat(ended.out()).isEmpty();
        assertThat(ended.exitCode()).isEqualTo(2);
    }

    @Test
    void aFileNameThatTheLocaleCannotSpellIsBadInput(@TempDir Path own) throws IOException {
        Path config = Files.writeString(own.resolve("odd.conf"), "STATE_DIR = " + own + "/é");
        ProcessBuilder command = Product.command(Product.fromClasses(), List.of("run", "--config", config.toString()));
        command.environment().put("LC_ALL", "C");
        Product.Ended ended = Product.run(command);

        assertThat(ended.err().lines()).singleElement().asString().contains("cannot be a file's name");
        assertThat(ended.exitCode()).isEqualTo(2);
    }
}
