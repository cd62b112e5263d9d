package org.tuneioc.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.estimator.track.Tracker;
import org.tuneioc.pipeline.PlanePipeline;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.BeamModel;
import org.tuneioc.source.model.Programme;
import org.tuneioc.text.BadInputException;

class PlanTest {
    private static Configuration configuration(String settings) {
        return Configuration.DEFAULTS.with(
                Stream.of(settings.split(" ")).map(Assignment::parseFlag).toList());
    }

    private static Plan plan(String settings, double lowHz, double highHz, double tuneX, double tuneY) {
        return new Plan(
                configuration(settings),
                new Ramp(new Ramp.Ends(lowHz, highHz), new Ramp.Ends(tuneX, tuneX), new Ramp.Ends(tuneY, tuneY)));
    }

    @Test
    void aPlaneIsBlindFromWhereOneSidebandLeavesToWhereTheNextEnters() {
        List<Stretch> stretches = plan("CHANNELS=1", 4e6, 7.5e6, 0.68, 0.4).stretches(Plane.X);

        Stretch last = stretches.stream()
                .filter(stretch -> stretch.sight == Sight.NONE)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        assertThat(last.fromHz).isCloseTo(37.5e6 / (6 - 0.68), within(300.0));
        assertThat(last.toHz).isCloseTo(34.5e6 / (4 + 0.68), within(300.0));
    }

    @ParameterizedTest
    @CsvSource({
        "CHANNELS=2, 7.5e6, 0.68, 0.40, SEEN",
        "CHANNELS=2, 7.5e6, 0.68, 0.322, CROSSTALK",
        "CHANNELS=2, 7.2e6, 0.988, 0.40, HARMONIC",
        "CHANNELS=2, 7.374e6, 0.68, 0.40, EDGE",
        "X:TUNE_MAX=0.65, 7.5e6, 0.68, 0.40, RANGE",
        "X:MASK2_LOW_HZ=35e6 X:MASK2_HIGH_HZ=35.2e6, 7.5e6, 0.68, 0.40, MASKED",
        "SAMPLE_RATE_HZ=7e6, 7.5e6, 0.68, 0.40, ALIASED",
        "CHANNELS=2, 7.2e6, 0.68, 0.40, NONE",
        "SOURCE=sim, 7.03e6, 0.68, 0.40, SEEN",
        "SOURCE=xdma:/dev/xdma0, 7.03e6, 0.68, 0.40, NONE",
    })
    void eachCauseIsNamed(String settings, double hz, double tuneX, double tuneY, Sight sight) {
        assertThat(plan(settings, hz, hz, tuneX, tuneY).stretches(Plane.X))
                .singleElement()
                .satisfies(stretch -> assertThat(stretch.sight).isEqualTo(sight));
    }

    /** On another ring, with a tune below the half integer and a band that loses a third to its alias. */
    @Test
    void theTrackerLocksWhereThePlanSeesTheTuneAndNotWhereItIsBlind() {
        String ring = "CIRCUMFERENCE_M=77 X:DESIGN_TUNE=2.21 Y:DESIGN_TUNE=1.65 MOMENTUM_SPREAD=5e-4 CHANNELS=1"
                + " BAND_LOW_HZ=9.9e6 BAND_HIGH_HZ=10.5e6 SAMPLE_RATE_HZ=2e6 WINDOW_MS=2";
        Configuration configuration = configuration(ring);
        List<Stretch> stretches = plan(ring, 2e6, 2.8e6, 0.21, 0.65).stretches(Plane.X);
        var programme = Programme.of(t -> 2e6 + 1e6 * t, t -> 0.21, t -> 0.65);
        PlaneSettings settings = configuration.settings(Plane.X);
        var seen = new ArrayList<Boolean>();
        var blind = new ArrayList<Boolean>();
        var pipeline = new PlanePipeline(
                Plane.X,
                configuration.machine(),
                configuration.band(),
                () -> settings,
                List.of(new Tracker()),
                result -> {
                    // Ten windows to notice a change.
                    stretches.stream()
                            .filter(each -> result.revolutionHz > each.fromHz + 20e3 && result.revolutionHz < each.toHz)
                            .filter(each -> each.sight == Sight.SEEN || each.sight.isBlind())
                            .forEach(each -> (each.sight.isBlind() ? blind : seen).add(result.track.reliable()));
                });
        var block = new SampleBlock(1);
        try (var model = BeamModel.of(configuration.machine(), configuration.band(), 2e6, 1, -10, 1, programme)) {
            while (model.read(block) && block.revolutionHz < 2.8e6) {
                pipeline.accept(block);
            }
        }

        assertThat(stretches).extracting(stretch -> stretch.sight).contains(Sight.ALIASED, Sight.NONE);
        assertThat(seen).hasSizeGreaterThan(80).containsOnly(true);
        assertThat(blind).hasSizeGreaterThan(80).containsOnly(false);
    }

    @Property(seed = "16", tries = 500)
    void aRateIsListedExactlyIfNoZoneEndsInsideTheBand(
            @ForAll @IntRange(max = 2000) int low,
            @ForAll @IntRange(min = 1, max = 100) int width,
            @ForAll @IntRange(min = 1, max = 600) int halfRate) {
        boolean crosses = (low / halfRate + 1) * halfRate < low + width;

        List<Zone> zones = Zone.of(new Band(1e4 * low, 1e4 * (low + width)), 2e4 * halfRate);

        assertThat(zones.stream().anyMatch(zone -> zone.holds(2e4 * halfRate))).isEqualTo(!crosses);
    }

    @Test
    void aBandFullOfSidebandsIsOneRowAndGivesTheChromaticity() {
        Plan plan = plan("BAND_LOW_HZ=20e6 BAND_HIGH_HZ=50e6 SAMPLE_RATE_HZ=125e6", 4e6, 7.5e6, 0.68, 0.4);

        assertThat(plan.text()).containsPattern("4.000 \\| 7.500 \\| [78] to 1[56] of them .*\\| Seen \\| Yes");
        assertThat(plan.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "SAMPLE_RATE_HZ=7e6, crosses a Nyquist zone's edge",
        "X:WINDOW_MS=0.005, set WINDOW_MS to 0.011 or more",
        "CHANNELS=1, can pass for an X tune of 0.6;",
    })
    void doubtfulSettingsAreWarnedOf(String settings, String warning) {
        assertThat(plan(settings, 7.5e6, 7.5e6, 0.68, 0.4).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @ParameterizedTest
    @CsvSource({"4e6, 13e6, faster than light", "4, 7.5, give --f0 in Hz", "2e4, 7.5e6, a part of --f0"})
    void anImpossibleRampIsRefused(double lowHz, double highHz, String cause) {
        assertThatThrownBy(() -> plan("CHANNELS=2", lowHz, highHz, 0.68, 0.4))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
