package org.tuneioc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;
import org.tuneioc.testing.ModelRecordings;
import org.tuneioc.testing.Product;

/** Stacks of the beam model's samples, which no single cycle shows. */
class ReplayCyclesTest {
    private static final Band BAND = new Band(39e6, 41e6);
    private static final Programme CYCLES = Programme.steady(7.5e6, 0.68, 0.39).repeatedEvery(0.1);

    @TempDir
    Path folder;

    private List<String[]> replay(BeamModel model, String... options) {
        Path file = ModelRecordings.write(folder.resolve("cycles"), model, 1.2, Map.of("CYCLE_COUNT", "12"));
        Product.Ended ended = Product.run(Stream.concat(Stream.of("replay", file.toString()), Stream.of(options))
                .toArray(String[]::new));
        assertThat(ended.exitCode()).as(ended.err()).isZero();
        return ended.out().lines().skip(1).map(row -> row.split(",")).toList();
    }

    @Test
    void aFaintSpurIsMaskedAndTheDifferenceFromATargetIsWritten() throws IOException {
        Path target = Files.writeString(folder.resolve("target.csv"), "t_s,q\n0,1.675\n1,1.675\n");
        BeamModel model = BeamModel.of(Machine.SAPT, BAND, 4.1e6, 1, -25, 1, CYCLES)
                .withDefects(Defects.NONE.withSpurs(List.of(new Defects.Spur(40.4e6, -27, 500))));

        assertThat(replay(model, "--output=difference", "--target=" + target))
                .hasSize(100)
                .filteredOn(row -> !row[5].equals("nan"))
                .hasSizeGreaterThan(80)
                .allSatisfy(row -> assertThat(Double.parseDouble(row[5])).isCloseTo(0.005, within(0.003)));
    }

    @Test
    void aRoughFloorWithoutABackgroundGivesNoWrongStackedTune() {
        BeamModel model =
                BeamModel.of(Machine.SAPT, BAND, 4.1e6, 1, -28, 2, CYCLES).withDefects(Defects.typical(BAND));

        assertThat(replay(model, "--output=stack"))
                .hasSize(100)
                .allMatch(row -> row[5].equals("12"))
                .allMatch(row -> row[4].equals("0") || Math.abs(Double.parseDouble(row[2]) - 0.68) < 0.01);
    }

    /** The band holds a sideband of X and none of Y. */
    @Test
    void faintCrosstalkIsNotTheOtherPlanesStackedTune() {
        BeamModel model = BeamModel.of(
                        Machine.SAPT,
                        BAND,
                        4.1e6,
                        2,
                        -17,
                        3,
                        Programme.steady(7.5e6, 0.78, 0.49).repeatedEvery(0.1))
                .withDefects(Defects.NONE.withCrosstalkDb(-8));

        assertThat(replay(model, "--output=stack", "--channel=Y")).hasSize(100).noneMatch(row -> row[4].equals("1"));
    }
}
