package org.tuneioc.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.text.BadInputException;

/** Files at the edges of the syntax. */
class OddDatabasesTest {
    @TempDir
    Path folder;

    @Test
    void aSizeOfZeroIsTheSmallest() throws IOException {
        Database database = load("""
                record(lso, text) { field(SIZV, 0) field(VAL, abc) }
                record(aao, wave) { field(FTVL, LONG) field(NELM, 0) field(VAL, 7) }
                """);
        database.startSoftRecords();

        assertThat(database.find("text.$").capacity()).isEqualTo(16);
        assertThat(database.find("wave").capacity()).isEqualTo(1);
    }

    @Test
    void aFileOfDirectivesAloneIsRefused() {
        assertThatThrownBy(() -> load("substitute \"A=1\""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("declares no record");
    }

    @Test
    void aMacroCannotDoubleUntilMemoryEnds() {
        assertThatThrownBy(() -> load("substitute \"A=$(A=x)$(A=x)\"\n".repeat(40)))
                .hasMessageContaining("macro is too long");
    }

    @Test
    void anIncludeThatNoFileCouldBeNamedIsRefusedWithItsLine() {
        assertThatThrownBy(() -> load("\ninclude \"a\0b\""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("odd.db:2:", "cannot be a file's name");
    }

    private Database load(String text) throws IOException {
        return Database.load(Files.writeString(folder.resolve("odd.db"), text), Map.of());
    }
}
