package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.RunningIoc;

class BeamGateIocTest {
    /** Slow enough to need no warm-up. */
    private static final String[] LIGHT = {
        "--set", "SAMPLE_RATE_HZ=0.9e6", "--set", "BAND_LOW_HZ=35.1e6", "--set", "BAND_HIGH_HZ=35.5e6"
    };

    @Test
    void aWrittenGateHoldsInEveryEstimatorButNotPastARestart(@TempDir Path state) throws IOException {
        try (RunningIoc ioc = RunningIoc.start(state, LIGHT)) {
            for (int i = 0; i < 50; i++) {
                ioc.put("BEAM_GATE", 1 + i % 2);
            }
            ioc.awaitText("GATE_STATE", "No beam (BEAM_GATE)");
            for (String flag : List.of("X:", "Y:", "X:TRACK_", "Y:SMOOTH_")) {
                ioc.awaitText(flag + "REASON", "No beam");
            }
            ioc.put("X:EMA_ALPHA", 0.2);
            assertThat(ioc.stop()).isZero();
        }
        assertThat(Files.readAllLines(state.resolve("put.log"))).hasSize(2);

        try (RunningIoc ioc = RunningIoc.start(state, LIGHT)) {
            assertThat(ioc.text("BEAM_GATE")).isEqualTo("Unknown");
            ioc.awaitText("GATE_STATE", "Open");
        }
    }
}
