package org.tuneioc.source.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.signal.Band;

/** A board's band and its refusals, on registers that are a plain file. {@link GatewareTest} loads a real filter. */
class FilterLoaderTest {
    private static final Band CONFIGURED = new Band(34.5e6, 37.5e6);
    private static final Band CLEAN = new Band(34.5e6, 37.38e6);

    @TempDir
    Path directory;

    private final ByteBuffer registers = Frames.wrap(new byte[Registers.MAP_BYTES])
            .putInt(Registers.ID, Registers.ID_VALUE)
            .putInt(Registers.VERSION, Registers.MAJOR_VERSION << 16)
            .putInt(Registers.FEATURES, Registers.FEATURE_FILTER | Registers.FEATURE_STATUS | Registers.FEATURE_PPS)
            .putInt(Registers.ADC_CHANNELS, 2)
            .putInt(Registers.STATUS, Registers.STATUS_ADC_CLOCK)
            .putInt(Registers.ADC_RATE_HZ, 250_300_000)
            .putInt(Registers.FILTER_TAPS, 96)
            .putInt(Registers.FILTER_RATE_HZ, 250_000_000)
            .putInt(Registers.FILTER_MIN_DECIMATION, 7)
            .putInt(Registers.FILTER_MAX_DECIMATION, 512)
            .putInt(Registers.FILTER_COUNT, 3840);

    @BeforeEach
    void makeTheStream() throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("mkfifo", directory + "/xdma0_c2h_0")
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    void theFilterIsLoadedWithTheBandThatItKeepsClean() throws IOException, OutageException {
        try (var board = open(40)) {
            board.configure(ReadMode.PAGES, false);

            assertThat(board.band()).isEqualTo(CLEAN);
            assertThat(board.get(Registers.FILTER_HIGH_HZ)).isEqualTo(37_380_000);
            assertThat(board.get(Registers.FILTER_DATA) >>> 16).isEqualTo(3839);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "40, 0x40, 95, reload its firmware",
        "40, 0x44, 0, reload its firmware",
        "40, 0x48, 41, 'decimates by 41 to 512, not 40'",
        "41, 0x48, 7, set DECIMATION = 40 and SAMPLE_RATE_HZ = 6250000",
        "42, 0x48, 41, between two multiples of half the sample rate",
        "40, 0x38, 245760000, has an ADC clock of 245760000 Hz",
        "40, 0x60, 3000, took 3000 of the filter's 3840",
    })
    void aFilterThatCannotBeHadIsRefusedWithARemedy(int decimation, int register, int value, String words)
            throws IOException, OutageException {
        registers.putInt(register, value);
        try (var board = open(decimation)) {
            assertThatThrownBy(() -> board.configure(ReadMode.PAGES, false)).hasMessageContaining(words);
        }
    }

    @Test
    void aBoardWithItsOwnFilterIsNotBelievedAtTheNyquistEdge() throws IOException, OutageException {
        registers.putInt(Registers.FEATURES, 0);
        try (var board = open(40)) {
            assertThat(board.band()).isEqualTo(CLEAN);
        }
        registers.putInt(Registers.FEATURES, Registers.FEATURE_EMULATED);
        try (var board = open(40)) {
            assertThat(board.band()).isEqualTo(CONFIGURED);
        }
    }

    @Test
    void theNextSecondIsNamedOnlyInMidSecond() throws IOException, OutageException {
        try (var board = open(40)) {
            board.nameNextSecond(1_800_000_000_450_000_000L);
            board.nameNextSecond(1_800_000_001_050_000_000L);
            board.nameNextSecond(1_800_000_001_950_000_000L);

            assertThat(board.get(Registers.NEXT_SECOND)).isEqualTo(1_800_000_001);
        }
    }

    private Connection open(int decimation) throws IOException, OutageException {
        Files.write(directory.resolve("xdma0_user"), registers.array());
        return new Connection(
                new BoardSettings(directory.resolve("xdma0"), 2, 250e6 / decimation, decimation, CONFIGURED));
    }
}
