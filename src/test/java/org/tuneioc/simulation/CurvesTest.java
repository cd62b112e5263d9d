package org.tuneioc.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.settings.Range;
import org.tuneioc.text.BadInputException;

class CurvesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.68 | 5 | 0.68",
                "sine:0.7,0.02,0.4 | 0.1 | 0.72",
                "0:0.6,0.2:0.8 | 0.05 | 0.65",
                "0.1:0.6,0.2:0.8 | 0 | 0.6",
                "0:0.6,0.2:0.8 | 9 | 0.8",
                "0.2:0.6,0.2:0.7 | 0.199 | 0.6",
                "0.2:0.6,0.2:0.7 | 0.2 | 0.7"
            })
    void eachFormGivesItsValue(String text, double seconds, double value) {
        assertThat(Curves.parse("--tune", text, Range.of(0, 1)).applyAsDouble(seconds))
                .isCloseTo(value, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.68 | must be in [0, 1]",
                "sine:0.9,0.2,1 | must be in",
                "sine:0.5,0.1,0 | period",
                "sine:0.5 | is not 3 numbers",
                "0.2:0.6,0.1:0.7 | sort them",
                "0:0.6, | is not 2 numbers",
                "high | not a number",
                "@absent | no such file"
            })
    void aBadFormIsRefused(String text, String message) {
        assertThatThrownBy(() -> Curves.parse("--tune", text, Range.of(0, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t,q\n0,0.6\n\n0.2, 0.8\n", "\uFEFF# ramp\r\n0;0,6\r\n0,2;0,8", "0 0.6\n0.2\t0.8\n"})
    void aFileHoldsPoints(String text, @TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("q.csv"), text);

        assertThat(Curves.parse("--tune", "@" + file, Range.of(0, 1)).applyAsDouble(0.1))
                .isCloseTo(0.7, within(1e-12));
    }
}
