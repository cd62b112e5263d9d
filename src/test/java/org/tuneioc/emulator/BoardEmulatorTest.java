package org.tuneioc.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.SourceState;
import org.tuneioc.source.board.BoardSettings;
import org.tuneioc.source.board.BoardSource;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.text.BadInputException;

class BoardEmulatorTest {
    private static final Band BAND = new Band(2.05e6, 2.45e6);

    private final BeamModel feed = BeamModel.cycles(Machine.SAPT, BAND, 1e6, 1, -10, 1);

    @TempDir
    Path directory;

    @Test
    void itNeverRunsAheadOfRealTimeAndTakesOrdersOverItsSocket() {
        var control = new EmulatorControl(directory);
        try (var emulator = new BoardEmulator(directory, feed, EmulatorSettings.DEFAULT);
                var source = new BoardSource(new BoardSettings(emulator.device(), 1, 1e6, 1, BAND))) {
            assertThat(source.info().simulated()).isTrue();
            assertThat(control.counts().produced()).isZero();
            long start = System.nanoTime();
            source.start();
            await().atMost(Duration.ofSeconds(30)).until(() -> control.counts().produced() > 300_000);
            assertThat(control.counts().produced()).isLessThan((System.nanoTime() - start) / 1000);

            control.order("Link_Down:inf");
            await().atMost(Duration.ofSeconds(30)).until(() -> source.state() == SourceState.LINK_DOWN);
            assertThat(control.clear().dropped()).isPositive();

            assertThatThrownBy(() -> control.order("unplgu")).hasMessageContaining("did you mean unplug?");
            assertThatThrownBy(() -> control.order("gap:-1")).hasMessageContaining("the time of gap");
        }
        assertThat(directory.resolve("xdma0_user")).doesNotExist();
        assertThatThrownBy(control::counts)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no emulator");
    }

    @Test
    void itRefusesADirectoryThatIsInUseOrHoldsOtherNodes() throws IOException {
        try (var first = new BoardEmulator(directory, feed, EmulatorSettings.DEFAULT)) {
            assertThatThrownBy(() -> new BoardEmulator(directory, feed, EmulatorSettings.DEFAULT))
                    .hasMessageContaining("already runs");
            assertThat(Path.of(first.device() + "_c2h_0")).exists();
        }
        Path mine = Files.writeString(directory.resolve("xdma0_c2h_0"), "mine");
        assertThatThrownBy(() -> new BoardEmulator(directory, feed, EmulatorSettings.DEFAULT))
                .hasMessageContaining("no emulator made");
        assertThat(mine).hasContent("mine");
    }
}
