package org.tuneioc.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.SampleBlock;
import org.tuneioc.source.model.Programme;
import org.tuneioc.source.model.Samples;

/** Holds the simulation to the formulas of Schottky theory, which are written out here anew. */
class SimulationTest {
    private static final double F0 = 7.5e6;
    private static final double TUNE = 0.72;
    private static final double ETA = 0.3175 - 1 + Math.pow(F0 * 24.6 / 299_792_458.0, 2);
    private static final Band UPPER_ONLY = new Band(34e6, 36e6);
    private static final Band LOWER_ONLY = new Band(38e6, 40e6);

    private static Setup steady(Band band) {
        return new Setup(Programme.steady(F0, TUNE, 0.2), band, 4e6).snrDb(30).seconds(0.04);
    }

    private static Machine machine(boolean bunched, double spread, double chromaticity) {
        return new Machine(
                24.6, 0.3175, spread, 1e-3, bunched, new Machine.Optics(1.68, chromaticity), Machine.SAPT.y());
    }

    private static Samples samples(Setup setup, long seed) {
        return Samples.read(setup.start(seed), 0, setup.seconds());
    }

    @ParameterizedTest
    @CsvSource({
        "false, 4, 1, -1.46",
        "false, 6, -1, -1.46",
        "false, 6, -1, 0",
        "false, 4, 1, 1",
        "true, 4, 1, -1.46",
        "true, 6, -1, -1.46",
        "true, 6, -1, 0"
    })
    void aSidebandsWidthFollowsFromSlipAndChromaticity(boolean bunched, int n, int side, double chromaticity) {
        double widthHz = F0 * 1e-3 * Math.abs(-(n + side * TUNE) * ETA + side * 1.68 * chromaticity);
        Setup setup = steady(side > 0 ? UPPER_ONLY : LOWER_ONLY)
                .machine(machine(bunched, 1e-3, chromaticity))
                .seconds(0.0021)
                .particles(400);
        double power = 0;
        double first = 0;
        double second = 0;
        for (int seed = 0; seed < 100; seed++) {
            Samples.Moments line = samples(setup, seed).spectrum(8192).near((n + side * TUNE) * F0, 5 * widthHz + 15e3);
            double offsetHz = line.centreHz() - (n + side * TUNE) * F0;
            power += line.power();
            first += line.power() * offsetHz;
            second += line.power() * (line.widthHz() * line.widthHz() + offsetHz * offsetHz);
        }

        assertThat(first / power).isCloseTo(0, within(0.1 * widthHz));
        assertThat(Math.sqrt(second / power)).isCloseTo(widthHz, withinPercentage(10));
    }

    @Test
    void aShortBunchHasBesselSatellitesSpacedByTheSynchrotronFrequency() {
        double spread = 3e-4;
        Setup setup = steady(LOWER_ONLY)
                .machine(machine(true, spread, -1.46))
                .seconds(0.0083)
                .particles(200);
        double centreHz = (6 - TUNE) * F0;
        double[] satellites = new double[4];
        double between = 0;
        double total = 0;
        for (int seed = 0; seed < 120; seed++) {
            Samples samples = samples(setup, seed);
            Samples.Spectrum spectrum = samples.spectrum(32_768);
            for (int p = -3; p <= 3; p++) {
                satellites[Math.abs(p)] +=
                        spectrum.near(centreHz + p * 1e-3 * F0, 700).power() / (p == 0 ? 1 : 2);
                between += spectrum.near(centreHz + (p + 0.5) * 1e-3 * F0, 2500).power();
            }
            total += samples.power();
        }

        double index = spread * Math.abs((6 - TUNE) * -ETA + 1.68 * 1.46) / 1e-3;
        for (int p = 0; p <= 3; p++) {
            int order = p; // over Rayleigh amplitudes, the mean of J_p² is exp(-x²) I_p(x²)
            double share = new SimpsonIntegrator()
                    .integrate(
                            100_000,
                            a -> Math.exp(index * index * (Math.cos(a) - 1)) * Math.cos(order * a) / Math.PI,
                            0,
                            Math.PI);
            assertThat(satellites[p] / total).as("satellite " + p).isCloseTo(share, withinPercentage(20));
        }
        assertThat(between / total).isLessThan(0.002);
    }

    @Test
    void aCoastingBeamHasNoSatellites() {
        Setup setup = steady(LOWER_ONLY).machine(machine(false, 3e-4, -1.46)).particles(4000);

        Samples.Spectrum spectrum = samples(setup, 1).spectrum(4096);

        double centreHz = (6 - TUNE) * F0;
        assertThat(spectrum.near(centreHz + 3750, 1500).power())
                .isGreaterThan(0.6 * spectrum.near(centreHz, 1500).power());
    }

    @Test
    void eachParticleSwingsAtThePendulumsFrequency() {
        var particles = new Particles(Machine.SAPT, 4e6, 40, new SplittableRandom(1));
        double slowest = 1;
        for (int i = 0; i < 40; i += 2) {
            var crossings = new ArrayList<Integer>();
            double highest = 0;
            for (int turn = 0; turn < 12_000; turn += 2) {
                float before = particles.momentum[i];
                particles.advance(2);
                highest = Math.max(highest, particles.momentum[i]);
                if (before < 0 && particles.momentum[i] >= 0) {
                    crossings.add(turn);
                }
            }
            double tune = (crossings.size() - 1.0) / (crossings.get(crossings.size() - 1) - crossings.get(0));
            double modulus = highest / particles.bucketHeight(); // the sine of half the phase amplitude
            double elliptic = new SimpsonIntegrator()
                    .integrate(100_000, a -> 1 / Math.sqrt(1 - Math.pow(modulus * Math.sin(a), 2)), 0, Math.PI / 2);
            assertThat(tune).isCloseTo(1e-3 * Math.PI / (2 * elliptic), withinPercentage(0.3));
            slowest = Math.min(slowest, tune);
        }
        assertThat(slowest).isLessThan(0.9e-3);
    }

    @Test
    void theSnrIsASidebandsPowerOverTheSamplesNoise() {
        Setup setup = steady(LOWER_ONLY)
                .machine(machine(false, 1.3e-3, -1.46))
                .snrDb(-6)
                .coherentShare(0.4)
                .harmonicsDb(3);
        Setup withHarmonic = new Setup(Programme.steady(F0, TUNE, 0.2), new Band(36e6, 40e6), 8e6)
                .harmonicsDb(3)
                .snrDb(0)
                .seconds(0.01);

        Samples.Spectrum spectrum = samples(setup, 2).spectrum(4096);
        Samples.Spectrum wider = samples(withHarmonic, 2).spectrum(1024);

        double sideband = spectrum.near((6 - TUNE) * F0, 160e3).power();
        assertThat(10 * Math.log10(sideband / spectrum.noisePower())).isCloseTo(-6, within(0.4));
        assertThat(spectrum.near((6 - TUNE) * F0, 2100).power() / sideband).isCloseTo(0.43, within(0.05));
        assertThat(wider.near(5 * F0, 30e3).power() / wider.noisePower()).isCloseTo(2, withinPercentage(10));
    }

    @Test
    void aSidebandOutsideThePassbandLeavesOnlyNoise() {
        Simulation simulation = steady(new Band(36e6, 38e6)).start(1);

        assertThat(Math.sqrt(Samples.read(simulation, 0, 0.02).power()))
                .isCloseTo(simulation.noiseCounts(), withinPercentage(2));
    }

    /** With the same seed, a fine and a coarse converter see the same signal, and differ by the quantisation noise. */
    @ParameterizedTest
    @ValueSource(ints = {21, 84})
    void oversamplingLowersTheQuantisationNoiseByItsRatio(int decimation) {
        Setup setup = steady(LOWER_ONLY).snrDb(-20).seconds(0.005);
        double[] fine = samples(setup.adc(new Adc(decimation, 24, 6)), 1).values();
        Simulation coarse = setup.adc(new Adc(decimation, 4, 6)).start(1);
        double[] error = Samples.read(coarse, 0, 0.005).values();
        Arrays.setAll(error, i -> error[i] - fine[i]);

        double inputRms = coarse.noiseCounts() / Math.sqrt(new Decimator(LOWER_ONLY, 4e6, decimation).noiseGain());
        double step = 12 * inputRms / 16;
        double gainDb = 10 * Math.log10(step * step / 12 / new Samples(error, 4e6).power());
        assertThat(gainDb).isCloseTo(10 * Math.log10(decimation * 4e6 / (2 * 2e6)), within(0.4));
    }

    @Test
    void theDecimatorPassesTheBandAndStopsItsAliases() {
        var band = new Band(35e6, 37e6);
        for (double frequencyHz : new double[] {35e6, 36e6, 37e6, 33.5e6, 38.5e6, 29.75e6, 42.25e6, 1.5e6}) {
            var decimator = new Decimator(band, 6.25e6, 16);
            float[] group = new float[16];
            double power = 0;
            for (int m = 0; m < 1100; m++) {
                for (int i = 0; i < 16; i++) {
                    group[i] = (float) Math.cos(2 * Math.PI * frequencyHz * (16 * m + i) / 100e6);
                }
                double out = decimator.decimate(group);
                power += m < 100 ? 0 : out * out / 500;
            }
            assertThat(10 * Math.log10(power))
                    .as(frequencyHz + " Hz")
                    .isBetween(band.contains(frequencyHz) ? -0.1 : -300, band.contains(frequencyHz) ? 0.1 : -50);
        }
    }

    @Test
    void theFrontEndKeepsTheTuneAndTheSnrAndReportsClipping() {
        Setup setup = steady(LOWER_ONLY).snrDb(0).coherentShare(1).seconds(0.01).adc(new Adc(25, 12, 8));

        Samples.Spectrum spectrum = samples(setup, 1).spectrum(512);

        Samples.Moments line = spectrum.near((6 - TUNE) * F0, 30e3);
        assertThat(line.centreHz()).isCloseTo((6 - TUNE) * F0, within(200.0));
        assertThat(line.power() / spectrum.noisePower()).isCloseTo(1, withinPercentage(10));
        var block = new SampleBlock(1);
        setup.start(1).read(block);
        assertThat(block.clippedChannels).isZero();
        setup.adc(new Adc(25, 12, 2)).start(1).read(block);
        assertThat(block.clippedChannels).isEqualTo(1);
    }

    @Test
    void recordedNoiseKeepsItsSpectrumAndIsScaledToTheSnr() {
        Setup hum = new Setup(Programme.steady(F0, 0.85, 0.2), LOWER_ONLY, 4e6)
                .snrDb(0)
                .coherentShare(1)
                .seconds(0.01);
        RecordedNoise noise = RecordedNoise.read(hum.start(9));

        Samples.Spectrum spectrum = samples(
                        steady(LOWER_ONLY).snrDb(0).coherentShare(1).noise(noise), 1)
                .spectrum(1024);

        assertThat(spectrum.near(5.15 * F0, 20e3).power()
                        / spectrum.near(5.28 * F0, 20e3).power())
                .isCloseTo(0.5, within(0.05));
        assertThatThrownBy(() ->
                        new Setup(hum.programme(), LOWER_ONLY, 8e6).noise(noise).start(1))
                .hasMessageContaining("simulate at its rate");
    }

    @Test
    void rewindingRepeatsTheSamples() {
        Simulation simulation = steady(LOWER_ONLY).seconds(0.002).start(4);
        double[] first = Samples.read(simulation, 0, 1).values();
        simulation.rewind();

        assertThat(first).hasSize(8000).isEqualTo(Samples.read(simulation, 0, 1).values());
    }

    @Test
    void impossibleSamplingIsRefusedWithARemedy() {
        assertThatThrownBy(() -> new Setup(Programme.sapt(), LOWER_ONLY, 4.1e6).start(1))
                .hasMessageContaining("two Nyquist zones; choose another rate, such as 4000000");
        assertThatThrownBy(() -> steady(LOWER_ONLY).adc(new Adc(10, 12, 8)).start(1))
                .hasMessageContaining("at least 21");
        assertThatThrownBy(() -> new Setup(Programme.steady(7.5, 0.3, 0.3), LOWER_ONLY, 4e6).start(1))
                .hasMessageContaining("f0 is in Hz");
    }
}
