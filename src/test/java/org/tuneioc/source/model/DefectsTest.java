package org.tuneioc.source.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.config.Assignment;
import org.tuneioc.config.Configuration;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;

class DefectsTest {
    private static final Band PICKUP = new Band(34.5e6, 37.5e6);
    private static final double RATE_HZ = 6.25e6;
    private static final Programme STEADY = Programme.steady(7.2e6, 0.87, 0.1);
    private static final Programme EMPTY = STEADY.withIntensity(t -> 0);

    private static BeamModel model(int channels, Programme programme, Defects defects) {
        return BeamModel.of(Machine.SAPT, PICKUP, RATE_HZ, channels, -3, 1, programme)
                .withDefects(defects);
    }

    private static double db(double ratio) {
        return 10 * Math.log10(ratio);
    }

    @Test
    void aSpurHasItsPowerDriftsAndTurnsBack() {
        var spur = new Defects.Spur(36e6, -10, 20e3);
        BeamModel model = model(2, EMPTY, Defects.NONE.withSpurs(List.of(spur)));

        for (double centreS : new double[] {0.02, 0.06}) {
            Samples.Spectrum spectrum = Samples.read(model, 1, 0.04).spectrum(50_000);
            Samples.Moments line = spectrum.near(36e6, 3e3);
            assertThat(line.centreHz()).isCloseTo(36e6 + 20e3 * centreS, within(30.0));
            assertThat(db(line.power() / spectrum.noisePower())).isCloseTo(-10, within(0.5));
        }
        assertThat(spur.frequencyHzAt(3600 + 59)).isEqualTo(36.02e6);
    }

    @ParameterizedTest
    @CsvSource({"34.5e6, 37.5e6, 6.25e6", "32e6, 40e6, 16e6", "35e6, 35.4e6, 1e6"})
    void theFloorHasItsShapeInAnyNyquistZone(double lowHz, double highHz, double rateHz) {
        var band = new Band(lowHz, highHz);
        DoubleUnaryOperator floorDb = Defects.roughFloor(band, 3);
        BeamModel clean = BeamModel.of(Machine.SAPT, band, rateHz, 1, -20, 1, EMPTY);

        Samples.Spectrum rough = Samples.read(clean.withDefects(Defects.NONE.withFloor(floorDb)), 0, 2e6 / rateHz)
                .spectrum(1024);

        double white = Samples.read(clean, 0, 2e5 / rateHz).power() / 512;
        for (double share = 0.05; share < 0.96; share += 0.05) {
            double hz = Math.rint(Defects.within(band, share) / rough.binHz()) * rough.binHz();
            assertThat(db(rough.at(hz) / white)).isCloseTo(floorDb.applyAsDouble(hz), within(0.5));
        }
        assertThat(floorDb.applyAsDouble(Defects.within(band, 0.35))).isGreaterThanOrEqualTo(3);
    }

    @Test
    void impulsesHaveTheirRateAndEnergyAndRingAcrossBlocks() {
        BeamModel model = model(1, EMPTY, Defects.NONE.withImpulses(1000, 2));
        var impulses = new Impulses(Defects.NONE.withImpulses(1000, 2), model.info(), 1);
        float[] whole = new float[2_500_000];
        impulses.addTo(whole, 0, 0, whole.length, 1);
        impulses.rewind();
        float[] pieces = new float[whole.length];
        for (int at = 0; at < whole.length; at += 100) {
            float[] piece = new float[100];
            impulses.addTo(piece, 0, at, 100, 1);
            System.arraycopy(piece, 0, pieces, at, 100);
        }
        int count = 0;
        for (int i = 1; i < whole.length; i++) {
            count += whole[i - 1] == 0 && whole[i] != 0 ? 1 : 0;
        }

        Samples samples = Samples.read(model, 0, 0.4);

        assertThat(Arrays.equals(pieces, whole)).isTrue();
        assertThat(count).isCloseTo(400, within(70));
        double[] sizes = Arrays.stream(samples.values())
                .limit(99_999)
                .map(Math::abs)
                .sorted()
                .toArray();
        double white = Math.pow(sizes[sizes.length / 2] / 0.6745, 2);
        assertThat(samples.power() / white - 1).isCloseTo(2 * 1.12, withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource({"2, 0, 4.87, 5.1", "2, 1, 5.1, 4.87", "1, 0, 4.87, 5.1"})
    void aChannelSeesTheOtherPlaneAndTheLongitudinalBand(int channels, int channel, double own, double other) {
        BeamModel model =
                model(channels, STEADY, Defects.NONE.withCrosstalkDb(-10).withLongitudinalDb(20));

        Samples.Spectrum spectrum = Samples.read(model, channel, 0.1).spectrum(4096);

        double sideband = spectrum.near(own * 7.2e6, 60e3).power();
        Samples.Moments band = spectrum.near(5 * 7.2e6, 60e3);
        assertThat(db(spectrum.near(other * 7.2e6, 60e3).power() / sideband)).isCloseTo(-10, within(1.0));
        assertThat(db(band.power() / sideband)).isCloseTo(20, within(1.0));
        assertThat(band.widthHz())
                .isCloseTo(36e6 * 1.3e-3 * Math.abs(Machine.SAPT.slipFactor(7.2e6)), withinPercentage(12));
    }

    @Test
    void theDefaultModelBeginsEmptyGatesItsPausesAndNeverClips() {
        BeamModel model = Configuration.DEFAULTS.beamModel();
        var block = new SampleBlock(2);
        var changesMs = new ArrayList<Integer>();
        var startsMs = new ArrayList<Integer>();
        float largest = 0;
        for (int ms = 0; ms < 2000; ms++) {
            boolean wasEmpty = block.noBeam;
            model.read(block);
            if (block.noBeam != wasEmpty) {
                changesMs.add(ms);
            }
            if (block.cycleStart) {
                startsMs.add(ms);
            }
            assertThat(Double.isNaN(model.trueTune(Plane.X, 1e-3 * (ms + 0.5)))).isEqualTo(block.noBeam);
            for (int i = 0; i < block.count; i++) {
                largest = Math.max(largest, Math.abs(block.samples[ms % 2][i]));
            }
        }

        assertThat(changesMs).containsExactly(0, 400, 1500, 1900);
        assertThat(startsMs).containsExactly(400, 1900);
        assertThat(largest).isBetween(10_000f, 30_000f);
    }

    @Test
    void theDefaultModelNumbersThreeEnergiesInMixedOrder() {
        Programme programme = Configuration.DEFAULTS.beamModel().programme();
        var clock = new BlockClock(programme, 1e3, 0.4);
        var block = new SampleBlock(1);
        var played = new ArrayList<String>();
        while (played.size() < 5) {
            clock.next(block, 100);
            if (block.cycleStart) {
                played.add(block.cycleId + " at " + programme.revolutionHzAt(1e-9 * block.timeNanos + 1) / 1e6);
            }
        }

        assertThat(played).containsExactly("1 at 7.5", "3 at 6.55", "2 at 6.9", "3 at 6.55", "1 at 7.5");
    }

    @Test
    void aRewindRepeatsTheDefectsAndOneKeyTurnsThemOff() {
        BeamModel model = Configuration.DEFAULTS.beamModel().withLeadIn(0.005);
        double[] first = Samples.read(model, 1, 0.02).values();
        model.rewind();
        BeamModel off = Configuration.DEFAULTS
                .with(List.of(Assignment.parseFlag("SIM_DEFECTS=no")))
                .beamModel();

        assertThat(Samples.read(model, 1, 0.02).values()).isEqualTo(first);
        BeamModel clean = BeamModel.of(Machine.SAPT, PICKUP, RATE_HZ, 2, -15, 1, Programme.saptTherapy());
        assertThat(Samples.read(off, 0, 0.002).values())
                .isEqualTo(Samples.read(clean, 0, 0.002).values());
    }
}
