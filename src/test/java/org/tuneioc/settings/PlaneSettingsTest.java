package org.tuneioc.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;

class PlaneSettingsTest {
    private final PlaneSettings defaults = PlaneSettings.defaults(Plane.X);

    @ParameterizedTest
    @CsvSource({
        "EMA_ALPHA, 0, 'EMA_ALPHA must be in (0, 1], not 0'",
        "EMA_ALPHA, NaN, not NaN",
        "MEDIAN_WINDOW, 2.5, a whole number",
        "TUNE_MIN, 0.3, crosses the half integer",
        "TUNE_MAX, 0.505, empty or too narrow",
    })
    void refusesABadValueWithItsReason(Parameter parameter, double value, String reason) {
        assertThatThrownBy(() -> defaults.with(parameter, value))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void validatesChangesTogetherAndLeavesTheOriginalAlone() {
        PlaneSettings below = defaults.with(Map.of(Parameter.TUNE_MAX, 0.4, Parameter.TUNE_MIN, 0.1));

        assertThat(below.get(Parameter.TUNE_MAX)).isEqualTo(0.4);
        assertThat(defaults).isEqualTo(PlaneSettings.defaults(Plane.X));
    }

    @ParameterizedTest
    @EnumSource(Plane.class)
    void everyDefaultIsInsideItsRange(Plane plane) {
        PlaneSettings settings = PlaneSettings.defaults(plane);
        for (Parameter parameter : Parameter.values()) {
            assertThat(settings.with(parameter, parameter.defaultValue(plane))).isEqualTo(settings);
        }
    }
}
