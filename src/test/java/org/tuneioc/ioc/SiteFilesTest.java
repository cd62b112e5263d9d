package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tuneioc.testing.Eventually.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.RunningIoc;

/** The whole IOC, with a site's own records and access file. */
class SiteFilesTest {
    private static final String TEXT = " \"50 % #1\"\n+ é ";

    @Test
    void whatWasWrittenOutlivesACrashButAPressDoesNot(@TempDir Path folder) throws IOException {
        Path database = Files.writeString(
                folder.resolve("site.db"), """
                include "%s"
                record(bo, "site:treating") { field(VAL, 0) field(ASG, free) info(autosaveFields, "VAL") }
                record(ao, "$(P)goal") { field(VAL, 1) }
                """.formatted(Path.of("db/tune.db").toAbsolutePath()));
        Path rules = Files.writeString(folder.resolve("site.acf"), """
                ASG(DEFAULT) { INPA(site:treating) RULE(1, READ) RULE(1, WRITE) { CALC("!A") } }
                ASG(free) { RULE(1, WRITE) }
                """);
        String[] flags = {"--set", "DATABASE=" + database, "--set", "ACCESS_FILE=" + rules, "--set", "CHANNELS=1"};
        try (var ioc = RunningIoc.start(folder, flags)) {
            List<PvaTestClient.Sample> button = ioc.monitor("X:RESET");
            ioc.put("X:RESET.PROC", 1);
            eventually(
                    () -> assertThat(button).map(PvaTestClient.Sample::number).containsExactly(0.0, 1.0, 0.0));
            assertThatThrownBy(() -> ioc.put("CA_CLNT_CNT", 5)).hasMessageContaining("read-only");
            ioc.put("X:Q_PRED.DESC", TEXT);
            ioc.put("goal", 2.0);
            ioc.put("goal.PREC", 4);
            ioc.pva().put("site:treating", 1);
        }

        assertThat(folder.resolve("settings.sav")).content().doesNotContain("PROC");
        try (var ioc = RunningIoc.start(folder, flags)) {
            assertThat(ioc.text("X:Q_PRED.DESC")).isEqualTo(TEXT);
            assertThat(ioc.number("goal")).isEqualTo(1);
            assertThat(ioc.number("goal.PREC")).isEqualTo(4);
            assertThatThrownBy(() -> ioc.put("X:EMA_ALPHA", 0.2)).hasMessageContaining("no write access");
        }
    }
}
