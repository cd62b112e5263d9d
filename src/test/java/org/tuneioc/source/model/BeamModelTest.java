package org.tuneioc.source.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.text.BadInputException;

class BeamModelTest {
    private static final Band WIDE = new Band(32e6, 40e6);
    private static final Band PICKUP = new Band(34.5e6, 37.5e6);

    /** The widths are dp/p |±Qξ - (n ± q)η|, worked out with η = -0.304. */
    @ParameterizedTest
    @CsvSource({
        "32e6, 40e6, 16e6, 0, 5.32, 0.00529",
        "32e6, 40e6, 16e6, 0, 4.68, 0.00134",
        "32e6, 40e6, 16e6, 1, 4.61, 0.00426",
        "34.5e6, 37.5e6, 6.25e6, 0, 4.68, 0.00134"
    })
    void aSidebandHasItsPlaceItsWidthAndTheStatedPower(
            double lowHz, double highHz, double rateHz, int channel, double position, double width) {
        var model = BeamModel.of(
                Machine.SAPT, new Band(lowHz, highHz), rateHz, 2, 3, 7, Programme.steady(7.5e6, 0.68, 0.39));

        Samples.Spectrum spectrum = Samples.read(model, channel, 0.08).spectrum(4096);

        Samples.Moments line = spectrum.near(position * 7.5e6, Math.min(99e3, 4 * width * 7.5e6));
        assertThat(line.centreHz() / 7.5e6).isCloseTo(position, within(2e-4));
        assertThat(line.widthHz() / 7.5e6).isCloseTo(width, withinPercentage(12));
        assertThat(10 * Math.log10(line.power() / spectrum.noisePower())).isCloseTo(3, within(0.4));
    }

    @Test
    void aCoherentLineKeepsItsPhaseFromBlockToBlock() {
        var model = BeamModel.of(Machine.SAPT, PICKUP, 6.25e6, 1, 10, 1, Programme.steady(7.5e6, 0.68123, 0.4))
                .withCoherentShare(1);

        Samples samples = Samples.read(model, 0, 0.05);

        assertThat(samples.spectrum(1 << 18).near(4.68123 * 7.5e6, 100).power()).isGreaterThan(0.89 * samples.power());
    }

    @Test
    void inARampALineFollowsTheBlocksRevolutionFrequency() {
        var model = BeamModel.of(
                        Machine.SAPT, PICKUP, 6.25e6, 1, 30, 1, Programme.of(t -> 5.4e6 + 1e7 * t, t -> 0.68, t -> 0.4))
                .withCoherentShare(1);

        Samples samples = Samples.read(model, 0, 0.005);

        double match = 0;
        for (int i = 0; i < samples.values().length; i++) {
            double t = i / 6.25e6;
            match += samples.values()[i] * Math.cos(2 * Math.PI * 6.68 * (5.4e6 * t + 0.5e7 * t * t));
        }
        assertThat(2 * Math.pow(match / samples.values().length, 2) / samples.power())
                .isGreaterThan(0.99);
    }

    @Test
    void theNoiseNeverEchoesItselfOrTheOtherPlane() {
        var model = BeamModel.of(
                Machine.SAPT, WIDE, 16e6, 2, -20, 3, Programme.sapt().withIntensity(t -> 0));
        double[] x = Samples.read(model, 0, 0.016).values();
        model.rewind();
        double[] y = Samples.read(model, 1, 0.016).values();
        double[] both = Arrays.copyOf(x, 1 << 20);
        System.arraycopy(y, 0, both, x.length, y.length);

        var fft = new DoubleFFT_1D(both.length);
        fft.realForward(both);
        for (int k = 0; k < both.length; k += 2) {
            both[k] = both[k] * both[k] + both[k + 1] * both[k + 1];
            both[k + 1] = 0;
        }
        fft.realInverse(both, true);

        double largestEcho = Arrays.stream(both).skip(1).map(Math::abs).max().orElseThrow();
        assertThat(largestEcho / both[0]).isLessThan(6 / Math.sqrt(2.0 * x.length));
    }

    @Test
    void cyclesRampExtractAndBeginAgain() {
        var model = BeamModel.cycles(Machine.SAPT, PICKUP, 6.25e6, 2, -20, 1);
        var block = new SampleBlock(2);
        var starts = new ArrayList<Long>();
        double steepest = 0;
        for (int ms = 0; ms < 1600; ms++) {
            model.read(block);
            if (block.cycleStart) {
                starts.add(block.timeNanos);
            }
            assertThat(block.revolutionHz).isBetween(4e6, 7.5e6);
            steepest = Math.max(steepest, Math.abs(block.revolutionSlopeHzPerS));
        }

        assertThat(starts).containsExactly(0L, 1_500_000_000L);
        assertThat(steepest).isCloseTo(1e7, within(1.0));
        assertThat(model.trueTune(Plane.X, 1.5 + 1.09)).isBetween(2.0 / 3, 0.669);
        assertThat(model.trueTune(Plane.Y, 1.55)).isEqualTo(0.45);
        assertThat(model.trueTune(Plane.X, 1.2)).isNaN();
        assertThat(model.info().simulated()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-25, 0, 60})
    void theSeedFixesTheSamplesWhichAreWholeAndWellWithinSixteenBits(double snrDb) {
        var model = BeamModel.cycles(Machine.SAPT, WIDE, 16e6, 1, snrDb, 5);
        double[] first = Samples.read(model, 0, 0.003).values();
        model.rewind();

        assertThat(Samples.read(model, 0, 0.003).values()).isEqualTo(first);
        assertThat(Samples.read(BeamModel.cycles(Machine.SAPT, WIDE, 16e6, 1, snrDb, 6), 0, 0.003)
                        .values())
                .isNotEqualTo(first);
        assertThat(Arrays.stream(first).allMatch(x -> x == Math.rint(x) && Math.abs(x) < 30_000))
                .isTrue();
    }

    @Test
    void aBlockAllocatesNothing() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        var model = BeamModel.cycles(Machine.SAPT, PICKUP, 6.25e6, 2, -20, 1)
                .asInstalled()
                .withLeadIn(0.04);
        var block = new SampleBlock(2);
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 80; i++) {
                model.read(block);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(least).isZero();
    }

    @Test
    void aBandWithTooManySidebandsIsRefused() {
        assertThatThrownBy(() -> BeamModel.cycles(Machine.SAPT, new Band(0, 1e9), 2e9, 1, 0, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("narrow it");
    }
}
