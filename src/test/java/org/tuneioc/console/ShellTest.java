package org.tuneioc.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Database;
import org.tuneioc.records.PvDirectory;

class ShellTest {
    private final Database database = Database.load(Path.of("db/tune.db"), Map.of("P", "T:"));
    private final StringWriter out = new StringWriter();
    private final Shell shell = new Shell(
            database,
            new PvDirectory(database, (pv, client) -> AccessPolicy.Rights.NONE, attempt -> {}),
            () -> List.of("no clients"),
            new PrintWriter(out));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dbl *:Y:W_E*N | T:Y:W_EMA_MEAN",
                "dbl bo | T:X:RESET",
                "dbgf T:X:Q_PRED | DBF_DOUBLE: NaN  INVALID (UDF)",
                "dbgf(\"T:X:Q_PRED.SCAN\") | DBF_ENUM: I/O Intr",
                "dbpf(\"T:X:Q_PRED.HIGH\", \"0.7\") | DBF_DOUBLE: 0.7",
                "dbpf T:X:Q_PRED 0.7 | error: read-only",
                "dbpr T:X:LATENCY | EGU : ms",
                "dbpr T:X:LATENCY 1 | MDEL: -1",
                "casr | no clients",
                "dbgf T:X:QPRED | did you mean T:X:Q_PRED?",
                "dbfg | did you mean",
                "dbgf | no PV was named",
            })
    void answers(String line, String answer) throws IOException {
        assertThat(shell.serve(new StringReader(line + "\r\n"), "")).isFalse();
        assertThat(out.toString()).contains(answer);
    }

    @Test
    void goesOnAfterAnOverlongLineAndStopsAtExit() throws IOException {
        assertThat(shell.serve(new StringReader("x".repeat(100_000) + "\nexit\ncasr\n"), ""))
                .isTrue();
        assertThat(out.toString()).contains("too long").doesNotContain("no clients");
    }
}
