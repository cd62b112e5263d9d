package org.tuneioc.ioc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.testing.RunningIoc;

class GateAndRangeTest {
    /** Slow enough to need no warm-up. */
    private static final String[] LIGHT = {
        "--set",
        "SAMPLE_RATE_HZ=0.9e6",
        "--set",
        "BAND_LOW_HZ=35.1e6",
        "--set",
        "BAND_HIGH_HZ=35.5e6",
        "--set",
        "SIM_DEFECTS=no",
        "--set",
        "X:DESIGN_TUNE=62.28"
    };

    @Test
    void aWrittenGateEndsWithTheIocAndARangeOnTheWrongSideIsAlarmedAgain(@TempDir Path state) throws IOException {
        try (RunningIoc ioc = RunningIoc.start(state, LIGHT)) {
            for (int i = 0; i < 50; i++) {
                ioc.put("BEAM_GATE", 1 + i % 2);
            }
            ioc.awaitText("GATE_STATE", "No beam (BEAM_GATE)");
            for (String flag : List.of("X:", "Y:", "X:TRACK_", "Y:SMOOTH_")) {
                ioc.awaitText(flag + "REASON", "No beam");
            }
            assertThat(ioc.number("X:TUNE_MAX")).isEqualTo(0.49);
            assertThat(ioc.number("X:RANGE_STATE")).isZero();
            ioc.put("X:TUNE_RANGE", new double[] {0.6, 0.8});
            ioc.awaitText("X:RANGE_STATE", "Other side of 0.5");
            assertThat(ioc.log()).doesNotContain("Warning: plane");
            assertThat(ioc.stop()).isZero();
        }
        assertThat(Files.readAllLines(state.resolve("put.log"))).hasSize(2);

        try (RunningIoc ioc = RunningIoc.start(state, LIGHT)) {
            assertThat(ioc.text("BEAM_GATE")).isEqualTo("Unknown");
            ioc.awaitText("GATE_STATE", "Open");
            assertThat(ioc.log()).containsPattern("Warning: plane X: .*TUNE_MIN from .*settings.sav");
            assertThat(ioc.text("X:RANGE_STATE.SEVR")).isEqualTo("MAJOR");
            ioc.put("X:TUNE_RANGE", new double[] {0.2, 0.4});
            ioc.awaitText("X:RANGE_STATE.SEVR", "NO_ALARM");
        }
    }
}
