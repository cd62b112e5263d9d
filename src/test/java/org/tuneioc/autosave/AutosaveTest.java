package org.tuneioc.autosave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.text.BadInputException;

class AutosaveTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("settings.sav");
    }

    private void save() {
        try (var autosave = new Autosave(folder)) {
            autosave.put("X:EMA_ALPHA", "0.25");
            autosave.put("X:Q_PRED.HIGH", "0.7");
            autosave.commit();
            await().until(() -> Files.exists(folder.resolve("settings.sav.bak")));
        }
    }

    private static List<String> restored(Autosave autosave) {
        return autosave.restored().stream()
                .map(line -> line.name() + "=" + line.value())
                .toList();
    }

    @Test
    void opensAFileOfFormatVersion1() throws IOException {
        Files.writeString(file(), """
                FORMAT_VERSION = 1
                X:EMA_ALPHA = 0.25
                X:Q_PRED.HIGH = 0.7
                CHECKSUM = db28f9c0
                """);
        try (var autosave = new Autosave(folder)) {
            assertThat(restored(autosave)).containsExactly("X:EMA_ALPHA=0.25", "X:Q_PRED.HIGH=0.7");
            assertThat(autosave.status().state()).isEqualTo(Autosave.State.SAVED);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0.35", "(?s)X:Q_PRED.*, ''", "(?s).*, ''", "=, ?", "VERSION = 1, VERSION = 7"})
    void aDamagedFileIsKeptAsideAndTheLastGoodOneTakesItsPlace(String pattern, String replacement) throws IOException {
        save();
        String good = Files.readString(file());
        String damaged = good.replaceAll(pattern, replacement);
        Files.writeString(file(), damaged);

        try (var autosave = new Autosave(folder);
                Stream<Path> files = Files.list(folder)) {
            assertThat(restored(autosave)).containsExactly("X:EMA_ALPHA=0.25", "X:Q_PRED.HIGH=0.7");
            assertThat(autosave.status().state()).isEqualTo(Autosave.State.DAMAGED);
            assertThat(autosave.status().message()).contains("last good copy", "settings.sav.damaged-");
            assertThat(files.filter(path -> path.toString().contains(".damaged-")))
                    .singleElement(InstanceOfAssertFactories.PATH)
                    .hasContent(damaged);
            assertThat(file()).hasContent(good);
        }
    }

    @Test
    void aFileFromALaterReleaseIsRefusedAndLeftAlone() throws IOException {
        String later = "FORMAT_VERSION = 2\nCHECKSUM = none\n";
        Files.writeString(file(), later);

        assertThatThrownBy(() -> new Autosave(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("upgrade");
        assertThat(file()).hasContent(later);
    }

    @Test
    void reportsAFailingDiskAndCatchesUpWhenItIsMended() throws IOException {
        Path obstacle = Files.createDirectory(folder.resolve("settings.sav.new"));
        try (var autosave = new Autosave(folder)) {
            autosave.put("X:WLC_K", "0.2");
            autosave.commit();
            await().until(() -> autosave.status().state() == Autosave.State.FAILING);

            Files.delete(obstacle);

            await().until(() -> autosave.status().state() == Autosave.State.SAVED);
            assertThat(file()).content().contains("X:WLC_K = 0.2");
        }
    }
}
