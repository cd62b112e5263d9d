package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
    @Test
    void aSitesOlderCopyKeepsItsChangesAndGainsTheNewRecordsAndStates(@TempDir Path folder) throws IOException {
        Path shipped = Path.of("db/tune.db");
        Path site = Files.writeString(folder.resolve("site.db"), """
                record(ao, "$(P)X:WINDOW_MS") { field(ASG, "EXPERT") }
                record(mbbi, "$(P)LOAD_STATE") { field(ZRST, "Fine") field(ONST, "Busy") }
                """);
        Database database = Database.load(site, shipped, Map.of("P", ""));
        PvRecord load = database.record("LOAD_STATE", ValueType.ENUM);

        assertThat(database.records())
                .hasSameSizeAs(Database.load(shipped, Map.of("P", "")).records());
        assertThat(database.record("X:WINDOW_MS", ValueType.DOUBLE).accessGroup())
                .isEqualTo("EXPERT");
        assertThat(load.metadata().labels())
                .containsExactly("Fine", "Busy", "Dropping windows", "Shedding the tracker");
        load.update(new Value.Whole(1), Alarm.NONE);
        assertThat(load.read().alarm().severity()).isEqualTo(Severity.NO_ALARM);
        load.update(new Value.Whole(2), Alarm.NONE);
        assertThat(load.read().alarm().severity()).isEqualTo(Severity.MAJOR);
    }
}
