package org.tuneioc.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.evaluation.AnalysisRun;
import org.tuneioc.evaluation.AnalysisRun.Row;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.simulation.Setup;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Defects;
import org.tuneioc.source.model.Programme;

class OpticsTest {
    private static final Band SAPT_BAND = new Band(34.5e6, 37.5e6);

    /** SAPT's band then holds the sidebands at 6.32 and 6.68 times f0. */
    private static final Programme STORE = Programme.steady(5.54e6, 0.68, 0.4);

    private static Machine beam(boolean bunched, double spread, double chromaticity) {
        return new Machine(
                24.6, 0.3175, spread, 1.2e-3, bunched, new Machine.Optics(1.68, chromaticity), Machine.SAPT.y());
    }

    private static BeamModel coasting(double spread, double chromaticity, Programme programme) {
        return BeamModel.of(beam(false, spread, chromaticity), SAPT_BAND, 6.25e6, 1, -13, 5, programme);
    }

    private static List<Row> measure(BlockReader signal, double seconds, String... settings) {
        Configuration configuration = Configuration.DEFAULTS.with(
                List.of(settings).stream().map(Assignment::parseFlag).toList());
        return AnalysisRun.of(OpticsAnalysis.KIND, signal, seconds, Machine.SAPT, configuration.settings(Plane.X));
    }

    private static Row first(BlockReader signal, String... settings) {
        return measure(signal, 0.28, settings).get(0);
    }

    private static void assertAgrees(Row row, String column, double truth, double widestSigma) {
        double sigma = row.number(column + "_sigma");
        assertThat(sigma).as(column + "_sigma").isLessThan(widestSigma);
        assertThat(row.number(column)).as(column).isCloseTo(truth, within(3 * sigma));
    }

    @ParameterizedTest
    @CsvSource({"9e-4, -0.6, 0, 0", "1.5e-3, 0.4, 0, 0", "9e-4, -0.6, 0.6, 0", "9e-4, -0.6, 0, 0.0015"})
    void aCoastingBeamIsMeasuredDespiteACoherentLineOrRipple(
            double spread, double chromaticity, double coherent, double ripple) {
        Row row = first(
                coasting(spread, chromaticity, STORE.withRipple(200, ripple)).withCoherentShare(coherent));

        assertThat(row.cell("reason")).isEqualTo(Finding.CHOSEN);
        assertAgrees(row, "momentum_spread", spread, 0.06 * spread);
        assertAgrees(row, "chromaticity", chromaticity, ripple > 0 ? 0.15 : 0.1);
        assertThat(row.number("synchrotron_tune")).isNaN();
    }

    @Test
    void aBunchedBeamShowsItsSynchrotronTuneAndAThirdSidebandDecides() {
        Setup setup = new Setup(Programme.steady(5e6, 0.68, 0.4), new Band(32e6, 40e6), 16e6)
                .machine(beam(true, 1.1e-3, -1))
                .snrDb(-15);

        Row row = first(setup.start(3));

        assertThat(row.cell("reason")).isEqualTo(Finding.MEASURED);
        assertAgrees(row, "momentum_spread", 1.1e-3, 1e-4);
        assertAgrees(row, "chromaticity", -1, 0.1);
        assertAgrees(row, "synchrotron_tune", 1.2e-3, 3e-5);
    }

    @ParameterizedTest
    @CsvSource({"7e6, TOO_FEW", "5.6e6, CUT"})
    void theBandMustHoldTwoWholeSidebands(double revolutionHz, Finding expected) {
        Row row = first(coasting(1.3e-3, 0.4, Programme.steady(revolutionHz, 0.68, 0.4)));

        assertThat(row.cell("reason")).isEqualTo(expected);
        assertThat(row.reliable()).isFalse();
    }

    @Test
    void twoPlausibleSolutionsAreAmbiguousUntilTheConfigurationIsTrustedMore() {
        assertThat(first(coasting(1.3e-3, -1.3, STORE)).cell("reason")).isEqualTo(Finding.AMBIGUOUS);

        Row trusting = first(coasting(1.3e-3, -1.3, STORE), "OPTICS_CHROMA_TOL=0.5");

        assertThat(trusting.cell("reason")).isEqualTo(Finding.CHOSEN);
        assertAgrees(trusting, "chromaticity", -1.3, 0.1);
    }

    @Test
    void aSpurBesideASidebandIsLeftOutAndCrosstalkOnOneIsRefused() {
        var spur = new Defects.Spur(6.3 * 5.54e6, -24, 0);
        Row withSpur = first(coasting(9e-4, -0.6, STORE).withDefects(Defects.NONE.withSpurs(List.of(spur))));
        Row withCrosstalk = first(coasting(9e-4, -0.6, Programme.steady(5.54e6, 0.68, 0.327))
                .withDefects(Defects.NONE.withCrosstalkDb(-8)));

        assertThat(withSpur.reliable()).isTrue();
        assertAgrees(withSpur, "chromaticity", -0.6, 0.1);
        assertThat(withCrosstalk.cell("reason")).isEqualTo(Finding.INTERFERENCE);
    }

    @Test
    void intervalsBeginAnewWithEachCycleAndSayWhenThereIsNoTune() {
        Programme cycles = STORE.withIntensity(t -> t < 0.1 ? 1 : 0).repeatedEvery(0.26);

        List<Row> rows = measure(coasting(9e-4, -0.6, cycles).withGate(), 0.39, "OPTICS_MS=100");

        assertThat(rows)
                .extracting(row -> row.cell("reason"))
                .containsExactly(Finding.CHOSEN, Finding.NO_TUNE, Finding.NO_TUNE, Finding.CHOSEN);
        assertThat(rows.get(3).number("t_s")).isCloseTo(0.31, within(0.003));
    }
}
