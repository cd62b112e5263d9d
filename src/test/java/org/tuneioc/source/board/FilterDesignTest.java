package org.tuneioc.source.board;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.signal.Band;

/** The promise of {@link FilterDesign#clean}, against the spectrum of the 16-bit coefficients. */
class FilterDesignTest {
    /** Per output rate; 16 or more to each of the window's side lobes. */
    private static final int POINTS = 2048;

    private record Response(double rippleDb, double rejectionDb) {}

    @Test
    void theDefaultBandLosesOnlyItsTop120Kilohertz() {
        var design = new FilterDesign(new Band(34.5e6, 37.5e6), 250e6, 40, 96);
        Response response = keepsItsPromise(design, 250e6, 40);
        System.out.println("The default filter: " + response);

        assertThat(design.clean()).isEqualTo(new Band(34.5e6, 37.38e6));
        assertThat(design.coefficients().values()).hasSize(3840);
    }

    @ParameterizedTest
    @CsvSource({
        "34.5e6, 37.5e6, 250e6, 15", // Room on both sides
        "0, 2e6, 250e6, 40", // A lowpass
        "0.1e6, 2e6, 250e6, 40",
        "123e6, 125e6, 250e6, 40",
        "159.6e6, 162e6, 250e6, 40", // Above the ADC's own Nyquist frequency
        "36.01e6, 36.0101e6, 250e6, 512",
        "34.5e6, 37.5e6, 122.88e6, 6",
    })
    void aBandWithRoomIsKeptWhole(double lowHz, double highHz, double adcHz, int decimation) {
        var design = new FilterDesign(new Band(lowHz, highHz), adcHz, decimation, 96);

        assertThat(design.clean()).isEqualTo(new Band(lowHz, highHz));
        keepsItsPromise(design, adcHz, decimation);
    }

    @ParameterizedTest
    @CsvSource({"34.5e6, 37.5e6, 41, 96", "34.5e6, 37.5e6, 80, 96", "37.4e6, 37.45e6, 40, 96", "35e6, 37e6, 40, 4"})
    void aBandThatMostlyAliasesHasNoFilter(double lowHz, double highHz, int decimation, int taps) {
        assertThat(new FilterDesign(new Band(lowHz, highHz), 250e6, decimation, taps).clean())
                .isNull();
    }

    @Test
    void everyFilterThatIsOfferedKeepsItsPromise() {
        var random = new SplittableRandom(1);
        int offered = 0;
        for (int trial = 0; trial < 400; trial++) {
            int decimation = (int) Math.pow(2, random.nextDouble(2, 7));
            double zoneHz = 125e6 / decimation;
            double lowHz = zoneHz * Math.max(0, random.nextInt(decimation + 2) + random.nextDouble(-0.05, 0.6));
            var band = new Band(lowHz, lowHz + zoneHz * Math.pow(random.nextDouble(0.01, 1), random.nextInt(1, 3)));
            var design = new FilterDesign(band, 250e6, decimation, 2 * random.nextInt(2, 64));
            if (design.clean() != null) {
                keepsItsPromise(design, 250e6, decimation);
                offered++;
            }
        }
        assertThat(offered).isGreaterThan(150);
    }

    private static Response keepsItsPromise(FilterDesign design, double adcHz, int decimation) {
        Band clean = requireNonNull(design.clean());
        FilterDesign.Coefficients filter = design.coefficients();
        int size = POINTS * decimation;
        var spectrum = new double[2 * size];
        for (int i = 0; i < filter.values().length; i++) {
            spectrum[i] = Math.scalb((double) filter.values()[i], -filter.shift());
        }
        new DoubleFFT_1D(size).realForwardFull(spectrum);
        double ripple = 0;
        double rejection = Double.POSITIVE_INFINITY;
        long first = (long) Math.ceil(clean.lowHz() / adcHz * size);
        for (long bin = first; bin == first || bin <= clean.highHz() / adcHz * size; bin++) {
            double gain = decibels(spectrum, bin);
            ripple = Math.max(ripple, Math.abs(gain));
            for (long image = 1; image < decimation; image++) {
                rejection = Math.min(rejection, gain - decibels(spectrum, bin + image * POINTS));
            }
        }
        String what = clean + " at a decimation of " + decimation + ", " + filter.values().length + " coefficients";
        assertThat(ripple).as(what).isLessThan(0.25);
        assertThat(rejection).as(what).isGreaterThan(60);
        return new Response(ripple, rejection);
    }

    private static double decibels(double[] spectrum, long bin) {
        int at = (int) (2 * bin % spectrum.length);
        return 10 * Math.log10(spectrum[at] * spectrum[at] + spectrum[at + 1] * spectrum[at + 1]);
    }
}
