package org.tuneioc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;
import org.tuneioc.testing.ModelRecordings;
import org.tuneioc.testing.Product;

class ReplayBackgroundTest {
    @TempDir
    Path folder;

    /** The floor has a hump of a sideband's width, at the tune 0.70, far stronger than the sideband at 0.68. */
    private String record(String name, double rateHz, int seed, double beamFromS, boolean gated) {
        Programme programme = Programme.steady(7.5e6, 0.68, 0.4).withIntensity(t -> t < beamFromS ? 0 : 1);
        BeamModel model = BeamModel.of(Machine.SAPT, new Band(35e6, 35.4e6), rateHz, 1, -8, seed, programme)
                .withDefects(Defects.NONE.withFloor(hz -> 12 * Math.exp(-Math.pow((hz - 35.25e6) / 15e3, 2))));
        return ModelRecordings.write(folder.resolve(name), gated ? model.withGate() : model, 0.4, Map.of())
                .toString();
    }

    @Test
    void aRecordingOfTheEmptyRingOrItsMarkedPartTakesAHumpOutOfTheFloor() {
        String beam = record("beam", 1e6, 1, 0, false);
        for (String empty : new String[] {record("empty", 1e6, 2, 9, false), record("marked", 1e6, 3, 0.2, true)}) {
            Product.Ended replay = Product.run("replay", beam, "--estimator=track", "--background", empty);

            assertThat(replay.out().lines().skip(1).map(row -> row.split(",")).filter(row -> row[4].equals("1")))
                    .as(replay.err())
                    .hasSizeGreaterThan(300)
                    .allMatch(row -> Math.abs(Double.parseDouble(row[2]) - 0.68) < 0.005);
        }
    }

    @Test
    void anotherRateOrADamagedFileIsRefusedAndARangeOnTheWrongSideIsWarnedOf() throws IOException {
        String beam = record("beam", 1e6, 1, 0, false);
        Product.Ended otherRate = Product.run("replay", beam, "--background", record("fast", 2.5e6, 2, 9, false));
        assertThat(otherRate.exitCode()).isEqualTo(2);
        assertThat(otherRate.err()).contains("does not fit", "2500000 samples a second");

        Files.writeString(folder.resolve("beam.background.json"), "{\"format_version\": 1, \"band_");
        Product.Ended damaged = Product.run("replay", beam, "--set=TUNE_MIN=0.2", "--set=TUNE_MAX=0.4");
        assertThat(damaged.exitCode()).isEqualTo(2);
        assertThat(damaged.err()).contains("cut short", "--background none", "different sides of the half integer");
    }
}
