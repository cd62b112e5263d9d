package org.tuneioc.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResonanceTest {
    @ParameterizedTest
    @CsvSource({
        "1.668, 1.40, 3Qx = 5, 0.0013333",
        "1.58, 1.499, 2Qy = 3, 0.001",
        "1.58, 1.421, Qx + Qy = 3, 0.0007071",
        "1.801, 1.40, Qx - 2Qy = -1, 0.0004472",
        "2.002, 1.41, Qx = 2, 0.002",
    })
    void findsTheNearestLineInItsLowestOrder(double x, double y, String label, double distance) {
        Resonance nearest = Resonance.nearest(x, y);

        assertThat(nearest.label()).isEqualTo(label);
        assertThat(nearest.distance()).isCloseTo(distance, within(1e-6));
    }
}
