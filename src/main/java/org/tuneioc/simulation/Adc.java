package org.tuneioc.simulation;

import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;

/**
 * An oversampling converter ahead of a bandpass decimator.
 *
 * @param decimation its sample rate over the recording's
 * @param range its full scale on either side of zero, in units of the rms noise at its input
 */
public record Adc(int decimation, int bits, double range) {
    public Adc {
        Range.whole(2, 256).check("the decimation", decimation);
        Range.whole(1, 24).check("the ADC's bits", bits);
        Range.of(0.1, 1e6).check("the ADC's range", range);
    }

    /** The least decimation with which the ADC samples faster than twice the passband's upper edge. */
    public static int leastDecimation(Band band, double sampleRateHz) {
        return Math.max(2, (int) (2 * band.highHz() / sampleRateHz) + 1);
    }
}
